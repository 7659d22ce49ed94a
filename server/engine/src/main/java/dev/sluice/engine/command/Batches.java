package dev.sluice.engine.command;

import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Writes the queries of a JDBC batch. */
final class Batches {
  private Batches() {}

  /**
   * Gives the number of rows of each query. Queries that merely list rows are written as one.
   *
   * @param planAgain from a query's position to a fresh plan of it. Once a query has started,
   *     commits may change the tables that the others were planned on
   */
  static long[] write(
      TableWriter writer, List<Plan> queries, IntFunction<Plan> planAgain, ZoneId zone)
      throws IOException {
    long[] counts = new long[queries.size()];
    List<List<Expr>> listed = new ArrayList<>();
    for (int index = 0; index < counts.length; index++) {
      Plan query = queries.get(index);
      Optional<List<List<Expr>>> rows =
          counts.length == 1 ? Optional.empty() : listedRows(query, zone);
      if (rows.isPresent()) {
        listed.addAll(rows.get());
        counts[index] = rows.get().size();
      } else {
        counts[index] = writer.write(index == 0 ? query : planAgain.apply(index));
      }
    }
    if (!listed.isEmpty()) {
      List<Column> columns =
          queries.get(0).output().stream().map(column -> Column.fresh(column.type())).toList();
      writer.write(new Plan.Values(columns, listed));
    }
    writer.finish();
    return counts;
  }

  private static Optional<List<List<Expr>>> listedRows(Plan plan, ZoneId zone) {
    if (plan instanceof Plan.Values values) {

      return Optional.of(values.rows())
          .filter(rows -> rows.stream().flatMap(List::stream).allMatch(Batches::isRepeatable));
    }
    if (!(plan instanceof Plan.Project project)
        || !project.assignments().stream().map(Assignment::value).allMatch(Batches::isRepeatable)) {
      return Optional.empty();
    }
    return listedRows(project.input(), zone)
        .map(rows -> rows.stream().map(row -> project(project, row, zone)).toList());
  }

  /**
   * A random value would be drawn anew for each use of its column, and a subquery would run on a
   * stale plan.
   */
  private static boolean isRepeatable(Expr value) {
    return Exprs.isDeterministic(value) && !Exprs.hasSubquery(value);
  }

  private static List<Expr> project(Plan.Project project, List<Expr> row, ZoneId zone) {
    Map<Expr, Expr> values = new HashMap<>();
    List<Column> input = project.input().output();
    for (int index = 0; index < row.size(); index++) {
      values.put(input.get(index), row.get(index));
    }
    return project.assignments().stream()
        .map(column -> Converters.fold(Exprs.replace(column.value(), values), zone))
        .toList();
  }
}
