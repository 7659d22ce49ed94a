package dev.sluice.server.console;

import dev.sluice.engine.CatalogBrowser;
import dev.sluice.engine.CatalogBrowser.DataFile;
import dev.sluice.engine.Session;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Databases, tables, columns and files, in the shapes that the page draws. */
final class CatalogReplies {
  private static final int MAX_FILES = 200_000;

  /** Temporary views are in the database with the empty name. */
  record Database(String name, List<Table> tables) {}

  record Table(String name, CatalogBrowser.Kind kind, String comment) {}

  record Column(String name, String type, String comment, boolean partition) {}

  /** The size of each file of a folder, and its bucket or else -1. */
  record Partition(String path, List<Long> sizes, List<Integer> buckets) {}

  /** If it is cut, the table has more files than these. */
  record Layout(List<Partition> partitions, boolean cut) {}

  private CatalogReplies() {}

  static List<Database> databases(Session session) {
    Map<String, List<Table>> tables = new TreeMap<>();
    session.catalog().databases().forEach(name -> tables.put(name, new ArrayList<>()));
    for (CatalogBrowser.Entry entry : session.catalog().tables(database -> true, name -> true)) {
      tables
          .computeIfAbsent(entry.database(), name -> new ArrayList<>())
          .add(new Table(entry.name(), entry.kind(), entry.comment().orElse("")));
    }
    return tables.entrySet().stream()
        .map(entry -> new Database(entry.getKey(), entry.getValue()))
        .toList();
  }

  static List<Column> columns(Session session, String database, String table) {
    return session.catalog().describe(database::equals, table::equals).stream()
        .flatMap(description -> description.columns().stream())
        .map(
            column ->
                new Column(
                    column.name(),
                    column.type().sql(),
                    column.comment().orElse(""),
                    column.isPartition()))
        .toList();
  }

  static Layout layout(Session session, String database, String table) {
    List<DataFile> files = session.catalog().files(database, table, MAX_FILES + 1);
    Map<String, Partition> partitions = new LinkedHashMap<>();
    for (DataFile file : files.subList(0, Math.min(files.size(), MAX_FILES))) {
      Partition partition =
          partitions.computeIfAbsent(
              file.partition(), path -> new Partition(path, new ArrayList<>(), new ArrayList<>()));
      partition.sizes().add(file.bytes());
      partition.buckets().add(file.bucket().orElse(-1));
    }
    return new Layout(List.copyOf(partitions.values()), files.size() > MAX_FILES);
  }
}
