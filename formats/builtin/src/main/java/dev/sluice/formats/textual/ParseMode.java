package dev.sluice.formats.textual;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;

/** What becomes of a record that cannot be parsed, or that does not fit the schema. */
public enum ParseMode {
  PERMISSIVE,
  DROPMALFORMED,
  FAILFAST;

  /** The mode of a function such as {@code from_json}, which has no row to drop. */
  public static ParseMode ofFunction(Options options) {
    ParseMode mode = options.get(TextOptions.MODE);
    if (mode == DROPMALFORMED) {
      throw Condition.PARSE_MODE_UNSUPPORTED.error(
          "A function cannot drop a malformed record. Use the mode PERMISSIVE or FAILFAST.");
    }
    return mode;
  }

  /** Fails in the mode FAILFAST. */
  public void tolerate(String record, String fault) {
    if (this == FAILFAST) {
      throw Condition.MALFORMED_RECORD_IN_PARSING.error(
          "The record %s is malformed: %s. The mode PERMISSIVE gives NULL instead.",
          Excerpt.of(record), fault);
    }
  }
}
