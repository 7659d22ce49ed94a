package dev.sluice.engine.duckdb.function.collection;

import dev.sluice.engine.duckdb.function.Family;

/** The sections of the reference page that this package fills. */
public final class CollectionFunctions {
  private CollectionFunctions() {}

  public static void arrays(Family functions) {
    ArrayBuilding.declare(functions);
    ArrayLookups.declare(functions);
    ArraySets.declare(functions);
    ArrayOrdering.declare(functions);
  }

  public static void mapsAndStructs(Family functions) {
    MapFunctions.declare(functions);
    StructFunctions.declare(functions);
  }

  public static void higherOrder(Family functions) {
    ArrayLambdas.declare(functions);
    MapLambdas.declare(functions);
  }

  public static void generators(Family functions) {
    Generators.declare(functions);
  }
}
