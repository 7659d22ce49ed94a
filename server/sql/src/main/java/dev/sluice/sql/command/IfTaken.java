package dev.sluice.sql.command;

/** What {@code CREATE} does when the name is in use. */
public enum IfTaken {
  FAIL,
  /** {@code IF NOT EXISTS}. */
  SKIP,
  /** {@code OR REPLACE}. */
  REPLACE,
  /** {@code REPLACE TABLE}, which fails if the name is free. */
  REPLACE_ONLY
}
