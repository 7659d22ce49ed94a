package dev.sluice.metastore;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The databases, tables and views at one moment. Once others can see it, it is not changed. */
final class Definitions {
  /** A relation with the id that its partitions refer to. */
  record Stored(long id, Relation relation) {}

  private static final Comparator<TableName> BY_NAME =
      Comparator.comparing(TableName::database).thenComparing(TableName::name);

  final SortedMap<String, Database> databases = new TreeMap<>();
  final SortedMap<TableName, Stored> relations = new TreeMap<>(BY_NAME);

  static Definitions load(Connection connection, Documents documents) throws SQLException {
    Definitions loaded = new Definitions();
    Derby.query(
            connection,
            "SELECT document FROM databases",
            List.of(),
            row -> documents.readDatabase(row.getBytes(1)))
        .forEach(database -> loaded.databases.put(database.name(), database));
    Derby.query(
            connection,
            "SELECT id, document FROM relations",
            List.of(),
            row -> new Stored(row.getLong(1), documents.readRelation(row.getBytes(2))))
        .forEach(stored -> loaded.relations.put(stored.relation().name(), stored));
    return loaded;
  }

  Definitions copy() {
    Definitions copy = new Definitions();
    copy.databases.putAll(databases);
    copy.relations.putAll(relations);
    return copy;
  }

  Stored stored(TableName name) {
    Stored stored = relations.get(name);
    if (stored == null) {
      throw new IllegalArgumentException("There is no " + name);
    }
    return stored;
  }

  long unusedId() {
    return relations.values().stream().mapToLong(Stored::id).max().orElse(0) + 1;
  }
}
