package dev.sluice.formats.json;

/** How files are read where the options are silent. */
enum Manner {
  /** As Spark reads them. */
  AS_SPARK,
  /** With comments and trailing commas, and with no digit lost to a DOUBLE. */
  AS_SAVED
}
