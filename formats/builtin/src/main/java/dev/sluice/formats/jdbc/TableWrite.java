package dev.sluice.formats.jdbc;

import dev.sluice.api.batch.RowReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.SaveMode;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One write to a table: whatever the save mode asks, and then the rows, in one transaction. */
final class TableWrite {
  private final Database database;
  private final Options options;
  private final StructType schema;
  private final SaveMode mode;
  private final String table;
  private final List<String> columnTypes;
  private final JdbcOptions.Isolation isolation;
  private final int batchSize;

  /** Checks the options and the types. It does not connect yet. */
  TableWrite(Database database, StructType schema, SaveMode mode) {
    this.database = database;
    this.options = database.options();
    this.schema = schema;
    this.mode = mode;
    this.table = JdbcOptions.required(options, JdbcOptions.TABLE);
    this.columnTypes =
        ColumnList.override(schema, JdbcOptions.COLUMN_TYPES, options).fields().stream()
            .map(database.dialect()::typeName)
            .toList();
    this.isolation = options.get(JdbcOptions.ISOLATION);
    this.batchSize = options.get(JdbcOptions.BATCH_SIZE);
  }

  void run(RowReader rows) throws IOException {
    try (Connection connection = database.connect()) {
      boolean exists = database.columnsIfPresent(connection).isPresent();
      if (exists && mode == SaveMode.IGNORE) {
        return;
      }
      if (exists && mode == SaveMode.ERROR_IF_EXISTS) {
        throw Condition.TABLE_OR_VIEW_ALREADY_EXISTS.error(
            "The database already has the table %s. Choose the mode append or overwrite.", table);
      }
      begin(connection);
      try {
        if (!exists) {
          create(connection);
        } else if (mode == SaveMode.OVERWRITE) {
          empty(connection);
        }
        insert(connection, rows);
        if (!connection.getAutoCommit()) {
          connection.commit();
        }
      } catch (SQLException | IOException | RuntimeException | Error e) {
        Database.abandon(connection, e);
        throw e;
      }
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  private void begin(Connection connection) throws SQLException {
    DatabaseMetaData abilities = connection.getMetaData();
    if (isolation != JdbcOptions.Isolation.NONE && abilities.supportsTransactions()) {
      if (abilities.supportsTransactionIsolationLevel(isolation.level)) {
        connection.setTransactionIsolation(isolation.level);
      }
      connection.setAutoCommit(false);
    }
  }

  private void empty(Connection connection) throws SQLException {
    if (options.get(JdbcOptions.TRUNCATE)) {
      database.execute(connection, database.dialect().truncate(table, options));
    } else {
      database.execute(connection, "DROP TABLE " + table);
      create(connection);
    }
  }

  private void create(Connection connection) throws SQLException {
    String quote = connection.getMetaData().getIdentifierQuoteString();
    String columns =
        IntStream.range(0, schema.size())
            .mapToObj(
                index ->
                    RemoteColumn.quote(schema.field(index).name(), quote)
                        + " "
                        + columnTypes.get(index))
            .collect(Collectors.joining(", "));
    String suffix = options.get(JdbcOptions.TABLE_SUFFIX);
    database.execute(connection, "CREATE TABLE %s (%s) %s".formatted(table, columns, suffix));
  }

  private void insert(Connection connection, RowReader rows) throws SQLException, IOException {
    List<RemoteColumn> columns = RemoteColumn.match(schema, database.columns(connection));
    String sql =
        "INSERT INTO %s (%s) VALUES (%s)"
            .formatted(
                table,
                columns.stream().map(RemoteColumn::quoted).collect(Collectors.joining(", ")),
                String.join(", ", Collections.nCopies(columns.size(), "?")));
    Values values = new Values(database);
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setQueryTimeout(options.get(JdbcOptions.TIMEOUT));
      int pending = 0;
      for (List<?> row = rows.next(); row != null; row = rows.next()) {
        for (int index = 0; index < columns.size(); index++) {
          values.bind(
              statement, index + 1, columns.get(index), schema.field(index).type(), row.get(index));
        }
        statement.addBatch();
        if (++pending == batchSize) {
          statement.executeBatch();
          pending = 0;
        }
      }
      if (pending > 0) {
        statement.executeBatch();
      }
    }
  }
}
