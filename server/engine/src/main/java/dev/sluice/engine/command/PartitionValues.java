package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.cast.Converter;
import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.command.PartitionSpec;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@code PARTITION} clause.
 *
 * @param byLevel by the position of the column among the partition columns
 */
record PartitionValues(SortedMap<Integer, Value> byLevel) {
  static final PartitionValues NONE = new PartitionValues(new TreeMap<>());

  /** A value of a column's type, and its text in a folder's name. */
  record Value(Literal literal, @Nullable String text) {}

  /** Reads the entries that have a value. As in Spark, a value becomes text, and that is cast. */
  static PartitionValues of(Lookup lookup, Table table, PartitionSpec spec, Parameters parameters) {
    StatementContext context = lookup.context();
    StructType columns = table.partitionSchema();
    SortedMap<Integer, Value> values = new TreeMap<>();
    for (PartitionSpec.Entry entry : spec.entries()) {
      int level = columns.indexOf(entry.column());
      if (level < 0) {
        throw Condition.PARTITIONS_NOT_FOUND.error(
            "%s is not a partition column of %s.", Names.quote(entry.column()), table.name());
      }
      if (entry.value().isPresent()) {
        Literal written = lookup.constant(entry.value().get(), parameters);
        Literal literal = typed(context, written, columns.field(level));
        Object value = literal.value();
        values.put(
            level,
            new Value(
                literal,
                value == null
                    ? null
                    : ValueText.cast(value, literal.type(), zone(context, table))));
      }
    }
    return new PartitionValues(values);
  }

  /** The same, in a statement that is no batch. */
  static PartitionValues of(Lookup lookup, Table table, PartitionSpec spec) {
    return of(lookup, table, spec, lookup.context().parameters().get(0));
  }

  /** Reads a clause that must name one partition. */
  static PartitionValues whole(Lookup lookup, Table table, PartitionSpec spec) {
    PartitionValues values = of(lookup, table, spec);
    if (!values.isWhole(table)) {
      throw Condition.INVALID_PARTITION_SPEC.error(
          "One partition of %s is named by a value for each of %s.",
          table.name(), Names.quoteEach(table.layout().partitionColumns()));
    }
    return values;
  }

  boolean isWhole(Table table) {
    return table.layout().isPartitioned()
        && byLevel.size() == table.layout().partitionColumns().size();
  }

  /** The partition with these values, which must be those of the leading columns. */
  Partition partition() {
    List<@Nullable String> texts = new ArrayList<>();
    byLevel.values().forEach(value -> texts.add(value.text()));
    return Partition.of(texts);
  }

  /** The table's partitions that have these values, however their folders spell them. */
  List<Partition> select(Lookup lookup, Table table) {
    StructType columns = table.partitionSchema().unbounded();
    List<ColumnFilter> filters = new ArrayList<>();
    Predicate<Partition> matches = partition -> true;
    for (Map.Entry<Integer, Value> entry : byLevel.entrySet()) {
      int level = entry.getKey();
      Field column = columns.field(level);
      Object wanted =
          PartitionPaths.NULL_VALUE.equals(entry.getValue().text())
              ? null
              : entry.getValue().literal().value();
      filters.add(
          wanted == null
              ? new ColumnFilter.IsNull(column)
              : new ColumnFilter.Comparison(column, ColumnFilter.Operator.EQUAL, wanted));
      Converter parser =
          Converters.of(
              Primitive.STRING, column.type(), CastMode.TRY, zone(lookup.context(), table));
      matches =
          matches.and(
              partition -> {
                String text = partition.values().get(level);
                return text == null
                    ? wanted == null
                    : wanted != null && Objects.deepEquals(parser.apply(text), wanted);
              });
    }
    return lookup.metastore().partitions(table, filters).stream().filter(matches).toList();
  }

  /** Like {@link #select}, for a clause that must match something. */
  List<Partition> require(Lookup lookup, Table table) {
    List<Partition> found = select(lookup, table);
    if (found.isEmpty()) {
      String clause =
          byLevel.entrySet().stream()
              .map(
                  entry ->
                      PartitionPaths.folderName(
                          table.layout().partitionColumns().get(entry.getKey()),
                          entry.getValue().text()))
              .collect(Collectors.joining("/"));
      throw Condition.PARTITIONS_NOT_FOUND.error(
          "The table %s has no partition %s.", table.name(), clause);
    }
    return found;
  }

  static ZoneId zone(StatementContext context, Table table) {
    return FileOptions.zone(context.sourceContext(table.source().options()));
  }

  private static Literal typed(StatementContext context, Literal written, Field column) {
    Object value = written.value();
    if (value == null || PartitionPaths.NULL_VALUE.equals(value)) {
      return Literal.nullOf(column.type().unbounded());
    }
    String text = ValueText.cast(value, written.type(), context.settings().zone());
    if (text.isEmpty()) {
      throw Condition.INVALID_PARTITION_SPEC.error(
          "The value of the partition column %s is empty. Write NULL for that partition.",
          Names.quote(column.name()));
    }
    Binder binder = context.binder();
    Expr cast = binder.cast(Literal.of(text), column.type().unbounded(), CastMode.ANSI);
    return new Literal(
        binder.constant(binder.cast(cast, column.type(), CastMode.STORE)).orElseThrow().value(),
        column.type().unbounded());
  }
}
