package dev.sluice.engine.duckdb.function.document;

import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.function.TypeFamily;

/** The sections of the reference page that this package declares. */
public final class DocumentFunctions {
  /** Spark casts nothing to these parameters but a bare NULL. */
  static final TypeFamily ONLY_STRING =
      TypeFamily.strict("STRING", Primitive.STRING::equals, Primitive.STRING);

  private DocumentFunctions() {}

  public static void json(Family functions) {
    new Conversions("json", TypeFamily.STRUCT.or(TypeFamily.ARRAY).or(TypeFamily.MAP))
        .declare(functions);
    JsonFunctions.declare(functions);
  }

  public static void csv(Family functions) {
    new Conversions("csv", TypeFamily.STRUCT).declare(functions);
  }

  public static void xml(Family functions) {
    new Conversions("xml", TypeFamily.STRUCT).declare(functions);
    XPathFunctions.declare(functions);
  }
}
