package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.List;

/** Analyzes the queries and expressions of one statement. */
public final class Analyzer {
  private final Environment environment;

  public Analyzer(Binder binder, Catalog catalog, Parameters parameters) {
    this.environment = Environment.root(binder, catalog, parameters);
  }

  public QueryPlan analyze(Query query) {
    Relation result = environment.analyze(query);
    List<Field> fields =
        result.columns().stream().map(column -> new Field(column.name(), column.type())).toList();
    List<Field> declared =
        result.columns().stream()
            .map(
                column ->
                    new Field(
                        column.name(),
                        column.declared().unbounded().equals(column.type())
                            ? column.declared()
                            : column.type()))
            .toList();
    return new QueryPlan(result.positional(), new StructType(fields), new StructType(declared));
  }

  /** An expression that stands alone, such as a column's default. */
  public Expr analyze(Expression expression) {
    Expr value = environment.expressions(Relation.ONE_ROW).analyze(expression);
    Placement.STANDALONE.check(value, Relation.ONE_ROW);
    return value;
  }

  /** A value as it is stored in a column, by the rules of ANSI store assignment. */
  public Expr store(Expr value, Field column) {
    if (!CastRules.canStore(value.type(), column.type())) {
      throw Condition.INCOMPATIBLE_DATA_FOR_TABLE.error(
          "The column %s has the type %s, and a value of the type %s does not safely convert to it."
              + " Cast the value if you mean it.",
          Names.quote(column.name()), column.type().sql(), value.type().sql());
    }
    return environment.binder().cast(value, column.type(), CastMode.STORE);
  }
}
