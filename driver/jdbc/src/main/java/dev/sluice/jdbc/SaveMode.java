package dev.sluice.jdbc;

/** What a write does when its table or path exists already. Each of them is atomic. */
public enum SaveMode {
  ERROR_IF_EXISTS,
  APPEND,
  OVERWRITE,
  IGNORE
}
