package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.FunctionCatalog;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SqlFunction;
import dev.sluice.sql.syntax.Expression;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A call that yields rows: one for each struct of {@code array}. */
record Generator(Expr array, Column element, boolean outer) {
  private static final String OUTER_SUFFIX = "_outer";

  Generator(Expr array, boolean outer) {
    this(array, Column.fresh(((ArrayType) array.type()).element()), outer);
  }

  /** Empty if the call is not that of a generator. */
  static Optional<Generator> of(Expression.Call call, ExpressionAnalyzer expressions) {
    return function(call.name(), expressions.binder().functions())
        .map(
            function -> {
              Expr array = new CallAnalyzer(expressions, call).bindAs(function);
              return new Generator(array, !function.equals(call.name()));
            });
  }

  /** The generator that a name calls, be it in its plain or its outer form. */
  static Optional<String> function(String name, FunctionCatalog functions) {
    String plain =
        name.endsWith(OUTER_SUFFIX)
            ? name.substring(0, name.length() - OUTER_SUFFIX.length())
            : name;
    return functions
        .kind(plain)
        .filter(kind -> kind == SqlFunction.Kind.GENERATOR)
        .map(kind -> plain);
  }

  Generator asOuter() {
    return new Generator(array, element, true);
  }

  Generator withArray(Expr newArray) {
    return new Generator(newArray, element, outer);
  }

  Plan applyTo(Plan input) {
    return new Plan.Generate(input, array, element, outer);
  }

  /** Its columns under these names, or under their own if none are given. */
  List<Attribute> columns(List<String> names) {
    StructType row = (StructType) element.type();
    if (!names.isEmpty() && names.size() != row.size()) {
      throw Condition.UDTF_ALIAS_NUMBER_MISMATCH.error(
          "The generator has %d columns, and %d names are given.", row.size(), names.size());
    }
    List<String> labels = names.isEmpty() ? row.names() : names;
    return IntStream.range(0, row.size())
        .mapToObj(index -> Attribute.of(labels.get(index), new Expr.GetField(element, index)))
        .toList();
  }
}
