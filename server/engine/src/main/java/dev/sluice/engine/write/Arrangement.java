package dev.sluice.engine.write;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.TypeKind;
import dev.sluice.engine.commit.Warehouse;
import dev.sluice.engine.session.EmbeddedQuery;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.sort.SortedBatches;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Table;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.arrow.vector.VectorSchemaRoot;

/**
 * A write's rows, with what decides the file that takes each.
 *
 * @param rows yields the table's columns, of which the first {@code dataCount} go into the files
 * @param keys one for each partition column, then the bucket if any
 * @param order is empty if all rows go to one series of files as they come
 */
record Arrangement(Plan rows, int dataCount, List<Assignment> keys, List<Expr> order) {
  static Arrangement of(Plan rows, Table table, Binder binder) {
    List<Column> columns = rows.output();
    int dataCount = table.dataSchema().size();
    Function<String, Column> named = name -> columns.get(table.schema().indexOf(name));
    List<Assignment> keys = new ArrayList<>();
    List<Expr> order = new ArrayList<>();
    for (int index = dataCount; index < columns.size(); index++) {
      Assignment key = Assignment.of(partitionKey(columns.get(index), binder));
      keys.add(key);
      if (!(rows instanceof Plan.Project project
          && project.assignments().get(index).value() instanceof Literal)) {
        order.add(key.column());
      }
    }
    if (table.layout().buckets().isPresent()) {
      Layout.Buckets buckets = table.layout().buckets().get();
      Expr hash = binder.call("hash", buckets.columns().stream().map(named).toList());
      Assignment bucket = Assignment.of(binder.call("pmod", hash, Literal.of(buckets.count())));
      keys.add(bucket);
      order.add(bucket.column());
      buckets.sortColumns().stream().map(named).forEach(order::add);
    }
    table.layout().clusterColumns().stream().map(named).forEach(order::add);

    return new Arrangement(rows, dataCount, keys, order);
  }

  List<Column> keyColumns() {
    return Assignment.columns(keys);
  }

  /** Whether the order in which files get the rows matters. */
  boolean isOrdered() {
    return !order.isEmpty() || endsInSort(rows);
  }

  /** Yields the data columns and the keys, and does the sorting itself. */
  Plan sorted() {
    return Plan.Project.keeping(SortedPlan.of(rows, keys, order), dataAndKeys());
  }

  /** Yields the data columns and the keys, and then what {@link #read} has to sort by, if any. */
  Plan unsorted(Binder binder) {
    List<Assignment> sortKey =
        order.isEmpty() ? List.of() : List.of(Assignment.of(binder.call("sort_key", order)));
    List<Column> output = dataAndKeys();
    output.addAll(Assignment.columns(sortKey));
    return Plan.Project.keeping(
        Plan.Project.adding(Plan.Project.adding(rows, keys), sortKey), output);
  }

  /**
   * Starts the rows of {@link #unsorted}. Those with equal keys follow one another, in the query's
   * order if no other.
   */
  BatchReader read(EmbeddedQuery query, StatementContext context) throws IOException {
    if (order.isEmpty()) {
      return query.start();
    }
    Path spill = Warehouse.spillFolder(context.warehouse().location().toPath());
    SortedBatches inOrder =
        new SortedBatches(query.columns(), context.allocator(), spill, context.cancellation());
    context.closeAtEnd(inOrder);
    if (query.suitsDraining() && !endsInSort(rows)) {
      query.drain(inOrder);
      return inOrder;
    }
    try (BatchReader batches = query.start()) {
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        inOrder.accept(batch);
      }
    }
    return inOrder;
  }

  private List<Column> dataAndKeys() {
    List<Column> columns = new ArrayList<>(rows.output().subList(0, dataCount));
    columns.addAll(keyColumns());
    return columns;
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

  private static boolean endsInSort(Plan plan) {
    if (plan instanceof Plan.Project project) {
      return endsInSort(project.input());
    }
    if (plan instanceof Plan.Filter filter) {
      return endsInSort(filter.input());
    }
    if (plan instanceof Plan.Limit limit) {
      return endsInSort(limit.input());
    }
    return plan instanceof Plan.With with ? endsInSort(with.body()) : plan instanceof Plan.Sort;
  }
}
