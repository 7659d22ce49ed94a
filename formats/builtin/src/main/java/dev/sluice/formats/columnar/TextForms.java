package dev.sluice.formats.columnar;

import java.nio.ByteBuffer;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.UUID;

/** The text of values that files have a type for and SQL has not. They are read as STRING. */
public final class TextForms {
  private TextForms() {}

  public static String timeOfDay(long nanos) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(nanos));
  }

  public static String uuid(byte[] sixteenBytes) {
    ByteBuffer halves = ByteBuffer.wrap(sixteenBytes);
    return new UUID(halves.getLong(), halves.getLong()).toString();
  }
}
