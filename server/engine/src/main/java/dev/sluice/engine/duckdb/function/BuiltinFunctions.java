package dev.sluice.engine.duckdb.function;

import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.FunctionCatalog;
import java.util.List;
import java.util.function.Consumer;

/** All of Sluice's functions, in the order of the reference page. */
public final class BuiltinFunctions {
  static final List<Family> FAMILIES = List.of(family("Operators", BuiltinFunctions::logic));

  public static final FunctionCatalog CATALOG = new FunctionRegistry(FAMILIES);

  private BuiltinFunctions() {}

  private static void logic(Family functions) {
    functions
        .scalar("and")
        .doc("Whether both conditions hold.")
        .arg("left", Primitive.BOOLEAN)
        .arg("right", Primitive.BOOLEAN)
        .returns(Primitive.BOOLEAN)
        .sql("{0} AND {1}");
  }

  private static Family family(String title, Consumer<Family> declare) {
    Family family = new Family(title);
    declare.accept(family);
    return family;
  }
}
