package dev.sluice.metastore;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * The JSON in which definitions and journal entries are kept. It is spelled out here, and not
 * mapped from the records, so that renaming a Java member cannot change the stored format.
 */
final class Documents {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final StoredLocations locations;

  Documents(StoredLocations locations) {
    this.locations = locations;
  }

  byte[] write(Database database) {
    return bytes(
        details(database.details())
            .put("name", database.name())
            .put("location", locations.write(database.location())));
  }

  Database readDatabase(byte[] document) {
    JsonNode node = parse(document);
    return new Database(
        node.path("name").asText(), locations.read(node.path("location").asText()), details(node));
  }

  byte[] write(Relation relation) {
    ObjectNode node = details(relation.details());
    node.put("database", relation.name().database()).put("name", relation.name().name());
    ArrayNode columns = node.putArray("columns");
    for (ColumnDefinition column : relation.columns()) {
      ObjectNode entry = columns.addObject().put("name", column.name());
      entry.set("type", TypeJson.write(column.type()));
      column.comment().ifPresent(comment -> entry.put("comment", comment));
      column
          .fieldComments()
          .forEach(
              (field, comment) ->
                  entry.withObjectProperty("fieldComments").put(field.toString(), comment));
      column.defaultSql().ifPresent(sql -> entry.put("default", sql));
      column.absentSql().ifPresent(sql -> entry.put("absent", sql));
    }
    if (relation instanceof Table table) {
      writeTable(table, node.putObject("table"));
    } else if (relation instanceof View view) {
      View.Definition definition = view.definition();
      ObjectNode entry =
          node.putObject("view")
              .put("sql", definition.sql())
              .put("database", definition.database());
      definition.queryColumns().forEach(entry.putArray("queryColumns")::add);
      definition.settings().asMap().forEach(entry.putObject("settings")::put);
    }
    return bytes(node);
  }

  Relation readRelation(byte[] document) {
    JsonNode node = parse(document);
    TableName name = new TableName(node.path("database").asText(), node.path("name").asText());
    List<ColumnDefinition> columns =
        node.path("columns").valueStream().map(Documents::column).toList();
    if (node.has("view")) {
      JsonNode view = node.path("view");
      View.Definition definition =
          new View.Definition(
              view.path("sql").asText(),
              view.path("database").asText(),
              texts(view, "queryColumns"),
              Options.of(map(view, "settings")));
      return new View(name, columns, definition, details(node));
    }
    JsonNode table = node.path("table");
    Table.Source source =
        new Table.Source(
            table.path("format").asText(),
            Options.of(map(table, "options")),
            Options.of(map(table, "dialect")),
            table.path("managed").asBoolean() ? Table.Kind.MANAGED : Table.Kind.EXTERNAL,
            text(table, "location").map(locations::read));
    return new Table(name, columns, source, layout(table), details(node), statistics(table));
  }

  byte[] write(List<Step> steps) {
    ArrayNode nodes = JSON.createArrayNode();
    for (Step step : steps) {
      String target = locations.write(step.target());
      if (step instanceof Step.Move move) {
        nodes.addObject().put("move", locations.write(move.source())).put("to", target);
      } else {
        nodes.addObject().put(step instanceof Step.Delete ? "delete" : "discard", target);
      }
    }
    return bytes(nodes);
  }

  List<Step> readSteps(byte[] document) {
    return parse(document).valueStream().map(this::step).toList();
  }

  private Step step(JsonNode node) {
    if (node.has("move")) {
      return new Step.Move(location(node, "move"), location(node, "to"));
    }
    return node.has("delete")
        ? new Step.Delete(location(node, "delete"))
        : new Step.Discard(location(node, "discard"));
  }

  private Location location(JsonNode node, String name) {
    return locations.read(node.required(name).asText());
  }

  private void writeTable(Table table, ObjectNode node) {
    node.put("format", table.source().format()).put("managed", table.isManaged());
    table.source().stated().asMap().forEach(node.putObject("options")::put);
    table.source().dialect().asMap().forEach(node.putObject("dialect")::put);
    table
        .source()
        .location()
        .ifPresent(location -> node.put("location", locations.write(location)));
    table.layout().partitionColumns().forEach(node.putArray("partitionColumns")::add);
    table.layout().clusterColumns().forEach(node.putArray("clusterColumns")::add);
    if (table.layout().buckets().isPresent()) {
      Layout.Buckets buckets = table.layout().buckets().get();
      node.put("buckets", buckets.count());
      buckets.columns().forEach(node.putArray("bucketColumns")::add);
      buckets.sortColumns().forEach(node.putArray("sortColumns")::add);
    }
    if (table.statistics().isPresent()) {
      Statistics statistics = table.statistics().get();
      node.put("bytes", statistics.bytes());
      statistics.rows().ifPresent(rows -> node.put("rows", rows));
      ObjectNode columns = node.putObject("columnStatistics");
      statistics
          .columns()
          .forEach(
              (name, column) -> {
                ObjectNode entry =
                    columns
                        .putObject(name)
                        .put("nulls", column.nulls())
                        .put("distinct", column.distinct())
                        .put("averageLength", column.averageLength())
                        .put("maxLength", column.maxLength());
                column.min().ifPresent(min -> entry.put("min", min));
                column.max().ifPresent(max -> entry.put("max", max));
              });
    }
  }

  private static Layout layout(JsonNode table) {
    Optional<Layout.Buckets> buckets =
        table
            .optional("buckets")
            .map(
                count ->
                    new Layout.Buckets(
                        count.asInt(), texts(table, "bucketColumns"), texts(table, "sortColumns")));
    return new Layout(texts(table, "partitionColumns"), buckets, texts(table, "clusterColumns"));
  }

  private static Optional<Statistics> statistics(JsonNode table) {
    OptionalLong rows =
        table.has("rows") ? OptionalLong.of(table.path("rows").asLong()) : OptionalLong.empty();
    Map<String, Statistics.ColumnStatistics> columns = new HashMap<>();
    table
        .path("columnStatistics")
        .forEachEntry(
            (name, column) ->
                columns.put(
                    name,
                    new Statistics.ColumnStatistics(
                        text(column, "min"),
                        text(column, "max"),
                        column.path("nulls").asLong(),
                        column.path("distinct").asLong(),
                        column.path("averageLength").asLong(),
                        column.path("maxLength").asLong())));
    return table.optional("bytes").map(bytes -> new Statistics(bytes.asLong(), rows, columns));
  }

  private static ColumnDefinition column(JsonNode node) {
    return new ColumnDefinition(
        node.path("name").asText(),
        TypeJson.read(node.path("type")),
        text(node, "comment"),
        map(node, "fieldComments").entrySet().stream()
            .collect(
                Collectors.toMap(field -> Integer.valueOf(field.getKey()), Map.Entry::getValue)),
        text(node, "default"),
        text(node, "absent"));
  }

  private static ObjectNode details(Details details) {
    ObjectNode node =
        JSON.createObjectNode()
            .put("owner", details.owner())
            .put("created", details.created().toEpochMilli());
    details.comment().ifPresent(comment -> node.put("comment", comment));
    details.properties().forEach(node.putObject("properties")::put);
    return node;
  }

  private static Details details(JsonNode node) {
    return new Details(
        text(node, "comment"),
        map(node, "properties"),
        node.path("owner").asText(),
        Instant.ofEpochMilli(node.path("created").asLong()));
  }

  private static Optional<String> text(JsonNode node, String name) {
    return node.optional(name).map(JsonNode::asText);
  }

  private static List<String> texts(JsonNode node, String name) {
    return node.path(name).valueStream().map(JsonNode::asText).toList();
  }

  private static Map<String, String> map(JsonNode node, String name) {
    Map<String, String> values = new LinkedHashMap<>();
    node.path(name).forEachEntry((key, value) -> values.put(key, value.asText()));
    return values;
  }

  private static byte[] bytes(JsonNode node) {
    try {
      return JSON.writeValueAsBytes(node);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode parse(byte[] document) {
    try {
      return JSON.readTree(document);
    } catch (IOException e) {
      throw Condition.METASTORE_FAILURE
          .error("The metastore holds a damaged record. Restore the warehouse from a back-up.")
          .causedBy(e);
    }
  }
}
