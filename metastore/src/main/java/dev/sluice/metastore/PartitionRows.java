package dev.sluice.metastore;

import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.StructType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The statements on the table of partitions. */
final class PartitionRows {
  /** Derby ignores trailing blanks when it compares text, so a stored path ends with this. */
  private static final String END = "/";

  private static final String EXACT =
      " WHERE relation = ? AND key0 = ? AND key1 = ? AND key2 = ? AND key3 = ? AND path = ?";

  /** A partition with a location of its own, and the id of its table. */
  record Placed(long relation, Partition partition) {}

  private final StoredLocations locations;

  PartitionRows(StoredLocations locations) {
    this.locations = locations;
  }

  void add(Connection connection, long id, Table table, List<Partition> partitions)
      throws SQLException {
    StructType columns = table.partitionSchema();
    try (PreparedStatement find =
            connection.prepareStatement(
                "SELECT 1 FROM partitions --DERBY-PROPERTIES index=partitions_by_key\n" + EXACT);
        PreparedStatement insert =
            connection.prepareStatement(
                "INSERT INTO partitions (relation, key0, key1, key2, key3, path, location) VALUES"
                    + " (?, ?, ?, ?, ?, ?, ?)")) {
      for (Partition partition : partitions) {
        List<String> keys = PartitionKeys.keys(columns, partition);
        String path = table.pathOf(partition);
        bind(find, id, keys, path);
        try (ResultSet found = find.executeQuery()) {
          if (found.next()) {
            continue;
          }
        }
        bind(insert, id, keys, path);
        insert.setString(7, partition.location().map(locations::write).orElse(""));
        insert.executeUpdate();
      }
    }
  }

  void drop(Connection connection, long id, Table table, List<Partition> partitions)
      throws SQLException {
    StructType columns = table.partitionSchema();
    try (PreparedStatement delete = connection.prepareStatement("DELETE FROM partitions" + EXACT)) {
      for (Partition partition : partitions) {
        bind(delete, id, PartitionKeys.keys(columns, partition), table.pathOf(partition));
        delete.executeUpdate();
      }
    }
  }

  void dropAll(Connection connection, long id) throws SQLException {
    Derby.update(connection, "DELETE FROM partitions WHERE relation = ?", id);
  }

  List<Partition> find(Connection connection, long id, Table table, List<ColumnFilter> filters)
      throws SQLException {
    SortedMap<String, Partition> byPath = new TreeMap<>();
    for (List<PartitionKeys.Range> search :
        PartitionKeys.searches(table.partitionSchema(), filters)) {
      // Derby narrows an index scan by a column only if the columns before it are tested with "=".
      StringBuilder sql =
          new StringBuilder(
              "SELECT path, location FROM partitions --DERBY-PROPERTIES index=partitions_by_key\n"
                  + " WHERE relation = ?");
      List<Object> values = new ArrayList<>(List.of(id));
      for (int level = 0; level < search.size(); level++) {
        PartitionKeys.Range range = search.get(level);
        boolean isPoint = level < 2 && range.low().equals(range.high());
        sql.append(" AND key").append(level).append(isPoint ? " = ?" : " BETWEEN ? AND ?");
        values.addAll(isPoint ? List.of(range.low()) : List.of(range.low(), range.high()));
      }
      Derby.query(connection, sql.toString(), values, row -> Map.entry(path(row), partition(row)))
          .forEach(entry -> byPath.put(entry.getKey(), entry.getValue()));
    }
    return List.copyOf(byPath.values());
  }

  List<Placed> placed(Connection connection) throws SQLException {
    return Derby.query(
        connection,
        "SELECT path, location, relation FROM partitions --DERBY-PROPERTIES"
            + " index=partitions_by_location\n"
            + " WHERE location > ''",
        List.of(),
        row -> new Placed(row.getLong(3), partition(row)));
  }

  private Partition partition(ResultSet row) throws SQLException {
    List<@Nullable String> values = new ArrayList<>();
    for (String folder : path(row).split("/", -1)) {
      values.add(PartitionPaths.parse(folder).orElseThrow().value());
    }
    String location = row.getString(2);
    return new Partition(
        values, location.isEmpty() ? Optional.empty() : Optional.of(locations.read(location)));
  }

  private static String path(ResultSet row) throws SQLException {
    String stored = row.getString(1);
    return stored.substring(0, stored.length() - END.length());
  }

  private static void bind(PreparedStatement statement, long id, List<String> keys, String path)
      throws SQLException {
    statement.setLong(1, id);
    for (int level = 0; level < keys.size(); level++) {
      statement.setString(2 + level, keys.get(level));
    }
    statement.setString(2 + keys.size(), path + END);
  }
}
