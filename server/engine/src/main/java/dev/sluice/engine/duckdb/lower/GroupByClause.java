package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The grouping of an aggregate, in DuckDB's SQL.
 *
 * @param items the select items of the keys, and of the grouping id if there is one
 */
record GroupByClause(List<SelectBlock.Item> items, String sql) {
  /**
   * Each key must be a plain column of the input, since GROUP BY reads a constant as a position.
   */
  static GroupByClause of(
      List<Assignment> keys, Optional<Plan.GroupingSets> grouping, ExprPrinter printer) {
    List<String> columns = keys.stream().map(key -> printer.print(key.value())).toList();
    List<Integer> all = IntStream.range(0, keys.size()).boxed().toList();
    List<List<Integer>> sets = grouping.map(Plan.GroupingSets::sets).orElse(List.of(all));
    List<SelectBlock.Item> items = new ArrayList<>();
    StringBuilder id = new StringBuilder("0");
    for (int position : all) {
      Column output = keys.get(position).column();
      boolean isGrouped = sets.stream().anyMatch(set -> set.contains(position));
      String value = isGrouped ? columns.get(position) : DuckSql.literal(null, output.type());
      items.add(new SelectBlock.Item(value, output));
      id.append(" + ")
          .append(1L << (keys.size() - 1 - position))
          .append(isGrouped ? " * grouping(" + columns.get(position) + ")" : "");
    }
    if (grouping.isEmpty()) {
      return new GroupByClause(
          items, "GROUP BY " + (keys.isEmpty() ? "()" : String.join(", ", columns)));
    }
    items.add(
        new SelectBlock.Item(DuckSql.cast(id.toString(), Primitive.BIGINT), grouping.get().id()));
    String list =
        sets.stream()
            .map(set -> set.stream().map(columns::get).collect(Collectors.joining(", ", "(", ")")))
            .collect(Collectors.joining(", "));
    // Over no rows Spark gives no total either, unless the total is all that was asked for.
    boolean onlyTotal = keys.isEmpty() && sets.size() == 1;
    return new GroupByClause(
        items, "GROUP BY GROUPING SETS (" + list + ")" + (onlyTotal ? "" : " HAVING count(*) > 0"));
  }
}
