package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.catalog.Resolver;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.TemporaryView;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Database;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Statistics;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.metastore.View;
import dev.sluice.sql.command.DetailsEdit;
import dev.sluice.sql.command.PartitionSpec;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers {@code DESCRIBE}, and the {@code SHOW} statements about one table, in Spark's layout. */
final class Descriptions {
  private static final String NULL = "NULL";

  private final Lookup lookup;
  private final StatementContext context;

  Descriptions(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  List<? extends List<?>> rows(Report report) {
    if (report instanceof Report.DescribeDatabase describe) {
      return pairs(database(lookup.databaseName(describe.name()), describe.extended()));
    }
    if (report instanceof Report.DescribeTable describe) {
      return lookup.isInNoDatabase(describe.name())
          ? rows(new Report.DescribeQuery(Resolver.selectAll(lookup.parts(describe.name()))))
          : table(describe);
    }
    if (report instanceof Report.DescribeColumn describe) {
      return pairs(column(describe));
    }
    if (report instanceof Report.DescribeQuery describe) {
      return context.analyze(describe.query()).schema().fields().stream()
          .map(ColumnDefinition::of)
          .map(Descriptions::row)
          .toList();
    }
    if (report instanceof Report.DescribeFunction describe) {
      return function(describe.name());
    }
    if (report instanceof Report.ShowColumns show) {
      return columns(qualified(show)).stream().map(column -> List.of(column.name())).toList();
    }
    if (report instanceof Report.ShowPartitions show) {
      return partitions(show);
    }
    if (report instanceof Report.ShowProperties show) {
      return pairs(properties(show));
    }
    Relation relation =
        persistent(((Report.ShowCreateTable) report).table())
            .orElseThrow(
                () ->
                    Condition.EXPECT_PERMANENT_VIEW_NOT_TEMP.error(
                        "SHOW CREATE TABLE is not for temporary views."));
    return List.of(
        List.of(
            relation instanceof Table table ? Ddl.of(table, context) : Ddl.of((View) relation)));
  }

  /** The text of {@code SHOW TABLE EXTENDED}. */
  String information(Reference name, PartitionSpec partition) {
    Map<String, String> facts =
        persistent(name)
            .map(
                relation ->
                    partition.isEmpty()
                        ? Facts.of(relation, context)
                        : partitionFacts(Lookup.asTable(relation, "PARTITION"), partition))
            .orElse(Map.of("Type", "VIEW"));
    StringBuilder text = new StringBuilder();
    facts.forEach((key, value) -> text.append(key).append(": ").append(value).append('\n'));
    text.append("Schema: root\n");
    columns(name)
        .forEach(
            column ->
                text.append(" |-- ")
                    .append(column.name())
                    .append(": ")
                    .append(column.type().simpleName())
                    .append(" (nullable = true)\n"));
    return text.toString();
  }

  static List<ColumnDefinition> columns(TemporaryView view) {
    return view.schema().fields().stream()
        .map(
            field ->
                ColumnDefinition.of(field)
                    .withComment(Optional.ofNullable(view.columnComments().get(field.name()))))
        .toList();
  }

  private List<ColumnDefinition> columns(Reference name) {
    return lookup
        .temporary(name)
        .map(temporary -> columns(temporary.view()))
        .orElseGet(() -> lookup.read(lookup.tableName(name)).columns());
  }

  /** Empty for a temporary view. */
  private Optional<Relation> persistent(Reference name) {
    return lookup.temporary(name).isPresent()
        ? Optional.empty()
        : Optional.of(lookup.read(lookup.tableName(name)));
  }

  private Reference qualified(Report.ShowColumns show) {
    if (show.database().isEmpty()) {
      return show.table();
    }
    String database = lookup.databaseName(show.database().get());
    TableName name = lookup.tableName(show.table());
    if (lookup.parts(show.table()).size() > 1 && !name.database().equals(database)) {
      throw Condition.SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE.error(
          "The statement names two databases, %s and %s.",
          Names.quote(name.database()), Names.quote(database));
    }
    return new Reference.Written(List.of(database, name.name()), show.table().position());
  }

  private Map<String, String> database(String name, boolean extended) {
    Database database =
        context
            .servedDatabases()
            .folder(name)
            .map(
                folder ->
                    new Database(
                        name,
                        folder,
                        lookup.newDetails(Map.of(DetailsEdit.COMMENT, "a served folder"))))
            .orElseGet(() -> lookup.database(name));
    return Facts.of(database, extended);
  }

  private List<List<@Nullable String>> table(Report.DescribeTable describe) {
    Optional<Relation> relation = persistent(describe.name());
    List<ColumnDefinition> columns =
        relation.map(Relation::columns).orElseGet(() -> columns(describe.name()));
    List<List<@Nullable String>> rows =
        new ArrayList<>(columns.stream().map(Descriptions::row).toList());
    if (relation.orElse(null) instanceof Table table) {
      addColumnSection(rows, "# Partition Information", table, table.layout().partitionColumns());
      addColumnSection(rows, "# Clustering Information", table, table.layout().clusterColumns());
    }
    if (!describe.partition().isEmpty()) {
      if (!(relation.orElse(null) instanceof Table table)) {
        throw Condition.FORBIDDEN_OPERATION.error("A view has no partition to describe.");
      }
      Map<String, String> facts = partitionFacts(table, describe.partition());
      addFactSection(
          rows, "# Detailed Partition Information", describe.extended() ? facts : Map.of());
    } else if (describe.extended() && relation.isPresent()) {
      addFactSection(rows, "# Detailed Table Information", Facts.of(relation.get(), context));
    }
    List<ColumnDefinition> defaulted =
        columns.stream().filter(column -> column.defaultSql().isPresent()).toList();
    if (!defaulted.isEmpty()) {
      addHeading(rows, "# Column Default Values");
      defaulted.forEach(column -> rows.add(row(column.withComment(column.defaultSql()))));
    }
    return rows;
  }

  private Map<String, String> partitionFacts(Table table, PartitionSpec spec) {
    return Facts.of(
        table, PartitionValues.whole(lookup, table, spec).require(lookup, table).get(0));
  }

  private Map<String, String> column(Report.DescribeColumn describe) {
    Optional<Relation> relation = persistent(describe.table());
    List<ColumnDefinition> columns = columns(describe.table());
    StructType schema = ColumnDefinition.schemaOf(columns);
    List<String> parts = describe.column();
    if (parts.size() > 1 && schema.indexOf(parts.get(0)) >= 0) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "Describing the nested field %s is not supported.", Names.quote(parts));
    }
    ColumnDefinition column =
        columns.get(
            Columns.indexOf(parts.get(parts.size() - 1), schema, Condition.COLUMN_NOT_FOUND));
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("col_name", column.name());
    facts.put("data_type", column.type().simpleName());
    facts.put("comment", column.comment().orElse(NULL));
    if (describe.extended()) {
      Optional<Statistics.ColumnStatistics> known =
          relation
              .filter(Table.class::isInstance)
              .flatMap(table -> ((Table) table).statistics())
              .map(statistics -> statistics.columns().get(column.name()));
      facts.put("min", known.flatMap(Statistics.ColumnStatistics::min).orElse(NULL));
      facts.put("max", known.flatMap(Statistics.ColumnStatistics::max).orElse(NULL));
      facts.put("num_nulls", known.map(figures -> Long.toString(figures.nulls())).orElse(NULL));
      facts.put(
          "distinct_count", known.map(figures -> Long.toString(figures.distinct())).orElse(NULL));
      facts.put(
          "avg_col_len", known.map(figures -> Long.toString(figures.averageLength())).orElse(NULL));
      facts.put(
          "max_col_len", known.map(figures -> Long.toString(figures.maxLength())).orElse(NULL));
      facts.put("histogram", NULL);
      column.defaultSql().ifPresent(sql -> facts.put("default", sql));
    }
    return facts;
  }

  private List<List<String>> function(String name) {
    if (!context.binder().functions().names().contains(name)) {
      throw Condition.UNRESOLVED_ROUTINE.error(
          "There is no function %s. SHOW FUNCTIONS lists them.", Names.quote(name));
    }
    return List.of(
        List.of("Function: " + name), List.of("Usage: " + context.binder().functions().doc(name)));
  }

  private List<List<String>> partitions(Report.ShowPartitions show) {
    String statement = "SHOW PARTITIONS";
    Table table =
        Lookup.asTable(lookup.read(lookup.persistentName(show.table(), statement)), statement);
    if (!table.layout().isPartitioned() || lookup.isServed(table.name().database())) {
      throw Condition.INVALID_PARTITION_OPERATION.error(
          "The catalog keeps no partitions for the table %s.", table.name());
    }
    return PartitionValues.of(lookup, table, show.partition()).select(lookup, table).stream()
        .map(partition -> List.of(table.pathOf(partition)))
        .toList();
  }

  private Map<String, String> properties(Report.ShowProperties show) {
    Optional<Relation> relation = persistent(show.table());
    if (relation.isEmpty()) {
      return Map.of();
    }
    SortedMap<String, String> all = Secrets.mask(relation.get().details().properties());
    if (relation.get() instanceof Table table) {
      Secrets.options(table, context).forEach((key, value) -> all.put("option." + key, value));
      if (!table.layout().clusterColumns().isEmpty()) {
        all.put(
            "clusteringColumns",
            table.layout().clusterColumns().stream()
                .map(name -> "[\"" + name + "\"]")
                .collect(Collectors.joining(",", "[", "]")));
      }
    }
    String table = String.join(".", relation.get().name().parts());
    return show.key()
        .map(
            key ->
                Map.of(
                    key,
                    all.getOrDefault(key, "Table " + table + " does not have property: " + key)))
        .orElse(all);
  }

  private static void addColumnSection(
      List<List<@Nullable String>> rows, String heading, Table table, List<String> names) {
    if (!names.isEmpty()) {
      rows.add(Arrays.asList(heading, "", ""));
      rows.add(Arrays.asList("# col_name", "data_type", "comment"));
      names.forEach(name -> rows.add(row(table.columns().get(table.schema().indexOf(name)))));
    }
  }

  private static void addFactSection(
      List<List<@Nullable String>> rows, String heading, Map<String, String> facts) {
    if (!facts.isEmpty()) {
      addHeading(rows, heading);
      facts.forEach((key, value) -> rows.add(Arrays.asList(key, value, "")));
    }
  }

  private static void addHeading(List<List<@Nullable String>> rows, String heading) {
    rows.add(Arrays.asList("", "", ""));
    rows.add(Arrays.asList(heading, "", ""));
  }

  private static List<@Nullable String> row(ColumnDefinition column) {
    return Arrays.<@Nullable String>asList(
        column.name(), column.type().simpleName(), column.comment().orElse(null));
  }

  private static List<List<String>> pairs(Map<String, String> facts) {
    return facts.entrySet().stream().map(fact -> List.of(fact.getKey(), fact.getValue())).toList();
  }
}
