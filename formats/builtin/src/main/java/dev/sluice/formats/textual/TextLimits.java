package dev.sluice.formats.textual;

import java.io.IOException;

/** Bounds, far above real use, that turn an absurd file into a quick refusal. */
public final class TextLimits {
  /** The size of one line, CSV record, JSON record or XML row, and so of any field in it. */
  public static final int MAX_RECORD_BYTES = 128 << 20;

  /** The number of columns, or of the inferred fields of one struct. */
  public static final int MAX_COLUMNS = 20_480;

  /** The values of one JSON record, each of which takes far more memory than its text. */
  public static final int MAX_JSON_VALUES = 8_000_000;

  /** The elements of one XML row. */
  public static final int MAX_XML_ELEMENTS = 1_000_000;

  private TextLimits() {}

  public static IOException recordTooLong() {
    return new IOException(
        "A record is longer than the limit of %d MiB. Check the format, the quotes and the line ends."
            .formatted(MAX_RECORD_BYTES >> 20));
  }
}
