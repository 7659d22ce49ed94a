package dev.sluice.engine.duckdb.function.collection;

import dev.sluice.api.option.Option;
import dev.sluice.sql.function.SqlSettings;

/** The session settings that change what a function of arrays or maps gives. */
public final class CollectionSettings {
  /** What building a map does with a key that occurs twice. */
  public enum DuplicateKeys {
    EXCEPTION,
    LAST_WIN
  }

  public static final Option<DuplicateKeys> DUPLICATE_KEYS =
      Option.choice("spark.sql.mapKeyDedupPolicy", DuplicateKeys.class)
          .defaultsTo("EXCEPTION")
          .doc(
              "Whether a key that occurs twice in a new map is an error, or keeps its last value.");
  public static final Option<Boolean> LEGACY_SIZE_OF_NULL =
      Option.flag("spark.sql.legacy.sizeOfNull")
          .defaultsTo("true")
          .doc("Whether `size(NULL)` is -1 when ANSI mode is off.");

  public static final Option<Boolean> LEGACY_NEGATIVE_INSERT =
      Option.flag("spark.sql.legacy.negativeIndexInArrayInsert")
          .defaultsTo("false")
          .doc(
              "Whether `array_insert` at -1 puts the value before the last element, and not after"
                  + " it.");

  private CollectionSettings() {}

  static boolean sizeOfNullIsNegative(SqlSettings settings) {
    return !settings.ansi() && settings.all().get(LEGACY_SIZE_OF_NULL);
  }

  static boolean lastKeyWins(SqlSettings settings) {
    return settings.all().get(DUPLICATE_KEYS) == DuplicateKeys.LAST_WIN;
  }
}
