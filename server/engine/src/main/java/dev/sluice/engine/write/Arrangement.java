package dev.sluice.engine.write;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.TypeKind;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Table;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SortKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A write's rows in the order in which files take them. The sort is part of the query, so it runs
 * on all cores and spills to disk.
 *
 * @param plan yields the data columns, then a key for each partition column, then the bucket if any
 * @param keyTypes the types of all but the data columns. Rows with equal keys follow one another
 * @param isOrdered false if the rows are one run, whose order does not matter
 */
record Arrangement(Plan plan, List<DataType> keyTypes, boolean isOrdered) {
  /** A plan that yields its own columns and then the values by which its rows are sorted. */
  private record Ordered(Plan plan, List<SortKey> keys) {}

  /**
   * @param rows yields the table's columns
   */
  static Arrangement of(Plan rows, Table table, Binder binder) {
    List<Column> columns = rows.output();
    int dataCount = table.dataSchema().size();
    Function<String, Column> named = name -> columns.get(table.schema().indexOf(name));
    List<Assignment> keys = new ArrayList<>();
    List<SortKey> order = new ArrayList<>();
    for (int index = dataCount; index < columns.size(); index++) {
      Assignment key = Assignment.of(partitionKey(columns.get(index), binder));
      keys.add(key);
      if (!(rows instanceof Plan.Project project
          && project.assignments().get(index).value() instanceof Literal)) {
        order.add(SortKey.ascending(key.column()));
      }
    }
    if (table.layout().buckets().isPresent()) {
      Layout.Buckets buckets = table.layout().buckets().get();
      Expr hash = binder.call("hash", buckets.columns().stream().map(named).toList());
      Assignment bucket = Assignment.of(binder.call("pmod", hash, Literal.of(buckets.count())));
      keys.add(bucket);
      order.add(SortKey.ascending(bucket.column()));
      buckets.sortColumns().forEach(name -> order.add(SortKey.ascending(named.apply(name))));
    }
    table
        .layout()
        .clusterColumns()
        .forEach(name -> order.add(SortKey.ascending(named.apply(name))));

    // The query's own ORDER BY is to hold within each file, and a sort is not stable.
    Optional<Ordered> ordered = ordered(rows);
    Plan plan;
    if (order.isEmpty()) {
      plan = Plan.Project.adding(rows, keys);
    } else {
      ordered.ifPresent(own -> order.addAll(own.keys()));
      plan =
          new Plan.Sort(Plan.Project.adding(ordered.map(Ordered::plan).orElse(rows), keys), order);
    }
    List<Column> output = new ArrayList<>(columns.subList(0, dataCount));
    output.addAll(Assignment.columns(keys));
    return new Arrangement(
        Plan.Project.keeping(plan, output),
        keys.stream().map(key -> key.column().type()).toList(),
        !order.isEmpty() || ordered.isPresent());
  }

  /** A value that two rows share exactly if they share a folder. */
  private static Expr partitionKey(Column column, Binder binder) {
    DataType type = column.type();
    // As numbers, 0.0 and -0.0 would be mixed by the sort.
    boolean asText =
        type.isFloatingPoint() || type.kind() == TypeKind.BINARY || type.kind() == TypeKind.STRING;
    return asText
        ? binder.call(
            "nullif", binder.cast(column, Primitive.STRING, CastMode.ANSI), Literal.of(""))
        : column;
  }

  private static Optional<Ordered> ordered(Plan plan) {
    if (plan instanceof Plan.Sort sort) {
      List<Assignment> values =
          sort.keys().stream().map(key -> Assignment.of(key.value())).toList();
      List<SortKey> keys =
          IntStream.range(0, values.size())
              .mapToObj(
                  index ->
                      new SortKey(
                          values.get(index).column(),
                          sort.keys().get(index).descending(),
                          sort.keys().get(index).nullsFirst()))
              .toList();
      return Optional.of(
          new Ordered(new Plan.Sort(Plan.Project.adding(sort.input(), values), keys), keys));
    }
    if (plan instanceof Plan.Project project) {
      return ordered(project.input())
          .map(
              input -> {
                List<Assignment> assignments = new ArrayList<>(project.assignments());
                input.keys().forEach(key -> assignments.add(Assignment.keep((Column) key.value())));
                return new Ordered(new Plan.Project(input.plan(), assignments), input.keys());
              });
    }
    if (plan instanceof Plan.Limit limit) {
      return ordered(limit.input())
          .map(
              input ->
                  new Ordered(
                      new Plan.Limit(input.plan(), limit.count(), limit.offset()), input.keys()));
    }
    if (plan instanceof Plan.With with) {
      return ordered(with.body())
          .map(
              body ->
                  new Ordered(
                      new Plan.With(with.cte(), with.definition(), with.recursive(), body.plan()),
                      body.keys()));
    }
    return Optional.empty();
  }
}
