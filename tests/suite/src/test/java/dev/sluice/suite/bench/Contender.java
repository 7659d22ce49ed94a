package dev.sluice.suite.bench;

/** What is timed. */
enum Contender {
  SLUICE("Sluice"),
  SPARK("Spark"),
  DUCKDB("DuckDB"),
  AVATICA("stock Avatica over DuckDB");

  final String title;

  Contender(String title) {
    this.title = title;
  }
}
