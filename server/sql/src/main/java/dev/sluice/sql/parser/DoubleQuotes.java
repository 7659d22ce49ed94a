package dev.sluice.sql.parser;

/** What {@code "text"} means. Spark reads a string unless a setting says otherwise. */
public enum DoubleQuotes {
  STRING,
  IDENTIFIER
}
