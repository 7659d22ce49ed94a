package dev.sluice.engine.command;

import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Database;
import dev.sluice.metastore.Details;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.metastore.View;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The labelled lines of {@code DESCRIBE EXTENDED}, under the labels that tools know from Spark. */
final class Facts {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("EEE MMM dd HH:mm:ss zzz yyyy", Locale.US);

  private Facts() {}

  static Map<String, String> of(Database database, boolean extended) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Catalog Name", TableName.CATALOG);
    facts.put("Namespace Name", database.name());
    facts.put("Comment", database.details().comment().orElse(""));
    facts.put("Location", Ddl.url(database.location()));
    facts.put("Owner", database.details().owner());
    if (extended) {
      String pairs =
          Secrets.mask(database.details().properties()).entrySet().stream()
              .map(entry -> "(" + entry.getKey() + "," + entry.getValue() + ")")
              .collect(Collectors.joining(", "));
      facts.put("Properties", pairs.isEmpty() ? "" : "(" + pairs + ")");
    }
    return facts;
  }

  static Map<String, String> of(Relation relation, StatementContext context) {
    Details details = relation.details();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Catalog", TableName.CATALOG);
    facts.put("Database", relation.name().database());
    facts.put("Table", relation.name().name());
    facts.put("Owner", details.owner());
    facts.put("Created Time", TIME.format(details.created().atZone(context.settings().zone())));
    facts.put("Last Access", "UNKNOWN");
    facts.put("Created By", "Sluice");
    if (relation instanceof Table table) {
      addTable(facts, table, context);
    } else {
      addView(facts, (View) relation);
    }
    return facts;
  }

  static Map<String, String> of(Table table, Partition partition) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Database", table.name().database());
    facts.put("Table", table.name().name());
    facts.put(
        "Partition Values",
        "[" + PartitionPaths.unescape(table.pathOf(partition).replace("/", ", ")) + "]");
    facts.put("Location", Ddl.url(table.locationOf(partition)));
    return facts;
  }

  private static void addTable(Map<String, String> facts, Table table, StatementContext context) {
    facts.put("Type", table.source().kind().name());
    facts.put("Provider", table.source().format());
    if (table.layout().buckets().isPresent()) {
      Layout.Buckets buckets = table.layout().buckets().get();
      facts.put("Num Buckets", Integer.toString(buckets.count()));
      facts.put("Bucket Columns", "[" + Names.quoteEach(buckets.columns()) + "]");
      facts.put("Sort Columns", "[" + Names.quoteEach(buckets.sortColumns()) + "]");
    }
    table.details().comment().ifPresent(comment -> facts.put("Comment", comment));
    addPairs(facts, "Table Properties", table.details().properties());
    table
        .statistics()
        .ifPresent(
            statistics ->
                facts.put(
                    "Statistics",
                    statistics.bytes()
                        + " bytes"
                        + (statistics.rows().isPresent()
                            ? ", " + statistics.rows().getAsLong() + " rows"
                            : "")));
    table.source().location().ifPresent(location -> facts.put("Location", Ddl.url(location)));
    addPairs(facts, "Storage Properties", Secrets.options(table, context));
    if (table.layout().isPartitioned()) {
      facts.put("Partition Provider", "Catalog");
    }
  }

  private static void addView(Map<String, String> facts, View view) {
    facts.put("Type", "VIEW");
    view.details().comment().ifPresent(comment -> facts.put("Comment", comment));
    facts.put("View Text", view.definition().sql());
    facts.put("View Original Text", view.definition().sql());
    facts.put("View Schema Mode", "COMPENSATION");
    facts.put("View Catalog and Namespace", TableName.CATALOG + "." + view.definition().database());
    facts.put(
        "View Query Output Columns", "[" + Names.quoteEach(view.definition().queryColumns()) + "]");
    addPairs(facts, "Table Properties", view.details().properties());
  }

  private static void addPairs(
      Map<String, String> facts, String label, Map<String, String> values) {
    if (!values.isEmpty()) {
      facts.put(
          label,
          Secrets.mask(values).entrySet().stream()
              .map(entry -> entry.getKey() + "=" + entry.getValue())
              .collect(Collectors.joining(", ", "[", "]")));
    }
  }
}
