package dev.sluice.engine;

/** What a statement does, as far as its text tells. */
public enum StatementKind {
  QUERY,
  /** A command that returns rows, such as SHOW, DESCRIBE, SET and EXPLAIN. */
  REPORT,
  /** Returns no rows, and changes neither data nor the catalog: USE, temporary views, CACHE. */
  SESSION,
  /** Changes data or the catalog. */
  WRITE
}
