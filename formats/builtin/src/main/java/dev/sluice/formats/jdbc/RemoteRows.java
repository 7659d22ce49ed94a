package dev.sluice.formats.jdbc;

import dev.sluice.api.batch.RowReader;
import dev.sluice.api.type.StructType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of one query, on a connection of their own. */
final class RemoteRows implements RowReader {
  private final Database database;
  private final List<RemoteColumn> selected;
  private final StructType types;
  private final Values values;
  private final Connection connection;
  private final ResultSet rows;

  private RemoteRows(
      Database database,
      List<RemoteColumn> selected,
      StructType types,
      List<Clause> conditions,
      Connection connection)
      throws SQLException {
    this.database = database;
    this.selected = selected;
    this.types = types;
    this.values = new Values(database);
    this.connection = connection;
    database.startSession(connection);
    // Outside a transaction PostgreSQL's driver fetches the whole result at once.
    if (database.dialect() == Dialect.POSTGRESQL) {
      connection.setAutoCommit(false);
    }
    this.rows = query(conditions);
  }

  static RowReader open(
      Database database, List<RemoteColumn> selected, StructType types, List<Clause> conditions) {
    try {
      Connection connection = database.connect();
      try {
        return new RemoteRows(database, selected, types, conditions, connection);
      } catch (SQLException | RuntimeException e) {
        Database.abandon(connection, e);
        throw e;
      }
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  @Override
  public @Nullable List<?> next() {
    try {
      if (!rows.next()) {
        return null;
      }
      List<@Nullable Object> row = new ArrayList<>(selected.size());
      for (int index = 0; index < selected.size(); index++) {
        row.add(values.read(rows, index + 1, selected.get(index), types.field(index).type()));
      }
      return row;
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  @Override
  public void close() {
    try (connection) {
      rows.close();
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  /** Closing the connection closes the statement. */
  private ResultSet query(List<Clause> conditions) throws SQLException {
    String columns = selected.stream().map(RemoteColumn::quoted).collect(Collectors.joining(", "));
    Clause where = Clause.join("AND", conditions);
    String sql =
        database.select(selected.isEmpty() ? "1" : columns)
            + (conditions.isEmpty() ? "" : " WHERE " + where.sql());
    PreparedStatement statement = connection.prepareStatement(sql);
    statement.setQueryTimeout(database.options().get(JdbcOptions.TIMEOUT));
    statement.setFetchSize(database.options().get(JdbcOptions.FETCH_SIZE));
    int index = 0;
    for (Clause.Parameter parameter : where.parameters()) {
      values.bind(statement, ++index, parameter.column(), parameter.type(), parameter.value());
    }
    return statement.executeQuery();
  }
}
