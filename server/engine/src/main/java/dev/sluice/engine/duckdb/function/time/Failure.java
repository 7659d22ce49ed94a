package dev.sluice.engine.duckdb.function.time;

import dev.sluice.sql.function.SqlSettings;

/** What a function does with bad input. Many come in both forms. */
enum Failure {
  /** Raises an error in ANSI mode, and gives NULL otherwise. */
  BY_MODE,
  /** Gives NULL. */
  TRY;

  String name(String plainName) {
    return this == TRY ? "try_" + plainName : plainName;
  }

  String doc(String plainName, String plainDoc) {
    return this == TRY ? "Like `" + plainName + "`, but NULL for bad input." : plainDoc;
  }

  boolean raises(SqlSettings settings) {
    return this == BY_MODE && settings.ansi();
  }
}
