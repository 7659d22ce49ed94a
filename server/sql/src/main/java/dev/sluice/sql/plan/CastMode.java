package dev.sluice.sql.plan;

/** What a cast does with a value that the target type cannot hold. */
public enum CastMode {
  /** Raises an error. */
  ANSI,
  /** Gives NULL, or wraps a number, as Spark does with ANSI mode off. */
  LEGACY,
  /** Gives NULL. */
  TRY,
  /** Raises the errors of an insert, and checks and pads a CHAR or VARCHAR. */
  STORE
}
