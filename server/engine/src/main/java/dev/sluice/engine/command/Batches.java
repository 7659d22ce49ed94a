package dev.sluice.engine.command;

import dev.sluice.sql.cast.Converters;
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

/** Writes the queries of a JDBC batch. */
final class Batches {
  private Batches() {}

  /** Gives the number of rows of each query. Queries that merely list rows are written as one. */
  static long[] write(TableWriter writer, List<Plan> queries, ZoneId zone) throws IOException {
    long[] counts = new long[queries.size()];
    List<List<Expr>> listed = new ArrayList<>();
    for (int index = 0; index < counts.length; index++) {
      Optional<List<List<Expr>>> rows =
          counts.length == 1 ? Optional.empty() : listedRows(queries.get(index), zone);
      rows.ifPresent(listed::addAll);
      counts[index] = rows.isPresent() ? rows.get().size() : writer.write(queries.get(index));
    }
    if (!listed.isEmpty()) {
      writer.write(
          new Plan.Values(
              queries.get(0).output().stream().map(column -> Column.fresh(column.type())).toList(),
              listed));
    }
    writer.finish();
    return counts;
  }

  private static Optional<List<List<Expr>>> listedRows(Plan plan, ZoneId zone) {
    if (plan instanceof Plan.Values values) {
      // A random value would be drawn once for each use of its column.
      return Optional.of(values.rows())
          .filter(rows -> rows.stream().flatMap(List::stream).allMatch(Exprs::isDeterministic));
    }
    if (!(plan instanceof Plan.Project project)
        || project.assignments().stream()
            .anyMatch(
                column ->
                    !Exprs.isDeterministic(column.value()) || Exprs.hasSubquery(column.value()))) {
      return Optional.empty();
    }
    return listedRows(project.input(), zone)
        .map(rows -> rows.stream().map(row -> project(project, row, zone)).toList());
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
