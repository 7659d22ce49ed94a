package dev.sluice.engine.duckdb.function;

import dev.sluice.engine.duckdb.function.aggregate.AggregateFunctions;
import dev.sluice.engine.duckdb.function.aggregate.WindowFunctions;
import dev.sluice.engine.duckdb.function.collection.CollectionFunctions;
import dev.sluice.engine.duckdb.function.conditional.Conditionals;
import dev.sluice.engine.duckdb.function.conversion.ConversionFunctions;
import dev.sluice.engine.duckdb.function.document.DocumentFunctions;
import dev.sluice.engine.duckdb.function.encoding.EncodingFunctions;
import dev.sluice.engine.duckdb.function.math.MathFunctions;
import dev.sluice.engine.duckdb.function.misc.MiscFunctions;
import dev.sluice.engine.duckdb.function.operator.Operators;
import dev.sluice.engine.duckdb.function.pattern.PatternFunctions;
import dev.sluice.engine.duckdb.function.string.StringFunctions;
import dev.sluice.engine.duckdb.function.time.TimeFunctions;
import dev.sluice.sql.function.FunctionCatalog;
import java.util.List;
import java.util.function.Consumer;

/** All of Sluice's functions, in the order of the reference page. */
public final class BuiltinFunctions {
  static final List<Family> FAMILIES =
      List.of(
          family("Operators", Operators::declare),
          family("Conditional", Conditionals::declare),
          family("Mathematics", MathFunctions::declare),
          family("Text", StringFunctions::declare),
          family("Patterns", PatternFunctions::declare),
          family("Conversion", ConversionFunctions::declare),
          family("Dates and timestamps", TimeFunctions::datetimes),
          family("Intervals", TimeFunctions::intervals),
          family("Arrays", CollectionFunctions::arrays),
          family("Maps and structs", CollectionFunctions::mapsAndStructs),
          family("Lambdas", CollectionFunctions::higherOrder),
          family("Generators", CollectionFunctions::generators),
          family("Hashes and ciphers", EncodingFunctions::hashesAndCiphers),
          family("Bits", EncodingFunctions::bits),
          family("URLs", EncodingFunctions::urls),
          family("JSON", DocumentFunctions::json),
          family("CSV", DocumentFunctions::csv),
          family("XML", DocumentFunctions::xml),
          family("Aggregates", AggregateFunctions::declare),
          family("Window functions", WindowFunctions::declare),
          family("Miscellaneous", MiscFunctions::declare));

  public static final FunctionCatalog CATALOG = new FunctionRegistry(FAMILIES);

  private BuiltinFunctions() {}

  private static Family family(String title, Consumer<Family> declare) {
    Family family = new Family(title);
    declare.accept(family);
    return family;
  }
}
