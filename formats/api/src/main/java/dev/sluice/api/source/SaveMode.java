package dev.sluice.api.source;

/** What a write does when its target already exists. */
public enum SaveMode {
  APPEND,
  OVERWRITE,
  IGNORE,
  ERROR_IF_EXISTS
}
