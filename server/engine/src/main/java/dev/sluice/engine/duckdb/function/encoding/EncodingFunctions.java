package dev.sluice.engine.duckdb.function.encoding;

import dev.sluice.engine.duckdb.function.Family;

/** The sections of the reference page that this package fills. */
public final class EncodingFunctions {
  private EncodingFunctions() {}

  public static void hashesAndCiphers(Family functions) {
    Hashes.declare(functions);
    Ciphers.declare(functions);
  }

  public static void bits(Family functions) {
    Bits.declare(functions);
  }

  public static void urls(Family functions) {
    Urls.declare(functions);
  }
}
