package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Analyzes {@code VALUES}. */
final class InlineTables {
  private InlineTables() {}

  static Relation analyze(Environment environment, Query.Values values) {
    ExpressionAnalyzer expressions = environment.expressions(Relation.ONE_ROW);
    int width = values.rows().get(0).size();
    List<DataType> types = new ArrayList<>(Collections.nCopies(width, Primitive.NULL));
    List<List<Expr>> rows = new ArrayList<>();
    for (List<Expression> written : values.rows()) {
      if (written.size() != width) {
        throw Condition.INVALID_INLINE_TABLE.error(
            "Row %d of VALUES has %d values, and the first has %d.",
            rows.size() + 1, written.size(), width);
      }
      List<Expr> row = written.stream().map(expressions::analyze).toList();
      for (int index = 0; index < width; index++) {
        Placement.VALUES.check(row.get(index), Relation.ONE_ROW);
        types.set(
            index, widen(types.get(index), row.get(index).type(), index, environment.binder()));
      }
      rows.add(row);
    }
    List<List<Expr>> converted =
        rows.stream()
            .map(
                row ->
                    IntStream.range(0, width)
                        .mapToObj(
                            index -> environment.binder().cast(row.get(index), types.get(index)))
                        .toList())
            .toList();
    return Relation.of(
        new Plan.Values(types.stream().map(Column::fresh).toList(), converted),
        IntStream.rangeClosed(1, width).mapToObj(number -> "col" + number).toList());
  }

  private static DataType widen(DataType soFar, DataType next, int index, Binder binder) {
    return binder
        .coercion()
        .commonWithoutText(soFar, next)
        .orElseThrow(
            () ->
                Condition.INVALID_INLINE_TABLE.error(
                    "Column %d of VALUES holds both %s and %s.",
                    index + 1, soFar.sql(), next.sql()));
  }
}
