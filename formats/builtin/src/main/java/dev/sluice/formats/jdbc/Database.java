package dev.sluice.formats.jdbc;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;

/** The database and the table or query that some options point to. */
final class Database {
  private final Options options;
  private final ZoneId zone;
  private final String url;
  private final Dialect dialect;
  private final Properties properties;
  private final String source;

  Database(SourceContext context) {
    this.options = context.options();
    this.zone = context.zone();
    this.url = JdbcOptions.required(options, JdbcOptions.URL);
    this.dialect = Dialect.of(url);
    this.properties = JdbcOptions.properties(options);
    dialect.checkProperties(url, properties);
    Optional<String> table = options.stated(JdbcOptions.TABLE).filter(text -> !text.isBlank());
    Optional<String> query = options.stated(JdbcOptions.QUERY).filter(text -> !text.isBlank());
    if (table.isPresent() == query.isPresent()) {
      throw Condition.INVALID_OPTIONS.error(
          "The jdbc source needs one of the options `dbtable` and `query`, and not both.");
    }
    this.source = table.orElseGet(() -> "(" + query.orElseThrow() + "\n) sluice_query");
  }

  Options options() {
    return options;
  }

  Dialect dialect() {
    return dialect;
  }

  ZoneId zone() {
    return zone;
  }

  /** The query for some columns, to which a {@code WHERE} clause may be added. */
  String select(String columns) {
    return options.get(JdbcOptions.QUERY_PREFIX) + " SELECT " + columns + " FROM " + source;
  }

  Connection connect() throws SQLException {
    Optional<String> className = options.stated(JdbcOptions.DRIVER);
    if (className.isEmpty()) {
      return DriverManager.getConnection(url, properties);
    }
    Connection connection = driver(className.get()).connect(url, properties);
    if (connection == null) {
      throw new SQLException("The driver " + className.get() + " does not take this URL.");
    }
    return connection;
  }

  /** Runs the statement with which the user wants each reading connection to start. */
  void startSession(Connection connection) throws SQLException {
    Optional<String> sql = options.stated(JdbcOptions.SESSION_START);
    if (sql.isPresent()) {
      execute(connection, sql.get());
    }
  }

  void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(options.get(JdbcOptions.TIMEOUT));
      statement.execute(sql);
    }
  }

  List<RemoteColumn> columns() {
    try (Connection connection = connect()) {
      startSession(connection);
      return columns(connection);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  Optional<List<RemoteColumn>> columnsIfPresent() {
    try (Connection connection = connect()) {
      startSession(connection);
      return columnsIfPresent(connection);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Call it outside a transaction, which a failed query would end in some databases. */
  Optional<List<RemoteColumn>> columnsIfPresent(Connection connection) throws SQLException {
    try {
      return Optional.of(columns(connection));
    } catch (SQLException e) {
      if (options.stated(JdbcOptions.TABLE).isPresent() && dialect.isMissingTable(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  List<RemoteColumn> columns(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(options.get(JdbcOptions.TIMEOUT));
      try (ResultSet none = statement.executeQuery(select("*") + " WHERE 1=0")) {
        return RemoteColumn.of(
            none.getMetaData(), connection.getMetaData().getIdentifierQuoteString());
      }
    }
  }

  Optional<DataType> typeOf(RemoteColumn column) {
    return column.sqlType(dialect, options.get(JdbcOptions.PREFER_NTZ));
  }

  StructType schemaOf(List<RemoteColumn> columns) {
    List<Field> found =
        columns.stream()
            .map(column -> new Field(column.name(), typeOf(column).orElse(Primitive.NULL)))
            .toList();
    StructType schema =
        ColumnList.override(new StructType(found), JdbcOptions.CUSTOM_SCHEMA, options);
    for (int index = 0; index < schema.size(); index++) {
      if (schema.field(index).type() == Primitive.NULL) {
        throw Condition.UNRECOGNIZED_SQL_TYPE.error(
            "The column %s has the type %s, which SQL lacks here. Give it one in `customSchema`.",
            Names.quote(columns.get(index).name()), columns.get(index).typeName());
      }
    }
    return schema.unbounded();
  }

  /** The error to report. It has no cause, whose message might hold a password. */
  SluiceException failure(SQLException failure) {
    SQLException root =
        failure instanceof BatchUpdateException && failure.getNextException() != null
            ? failure.getNextException()
            : failure;
    String state = Objects.requireNonNullElse(root.getSQLState(), "unknown");
    Condition condition =
        state.startsWith("42")
            ? Condition.JDBC_EXTERNAL_ENGINE_SYNTAX_ERROR
            : Condition.FAILED_JDBC;
    String message = "%s answered: %s (SQLSTATE %s)".formatted(url, root.getMessage(), state);
    return condition.error("The database at %s", Secrets.scrub(message, options));
  }

  /** Undoes what a connection has not committed, and closes it, after a failure. */
  static void abandon(Connection connection, Throwable failure) {
    try (connection) {
      if (!connection.getAutoCommit()) {
        connection.rollback();
      }
    } catch (SQLException e) {
      failure.addSuppressed(e);
    }
  }

  private static Driver driver(String className) {
    try {
      // The class is not initialized before it is known to be a driver.
      return Class.forName(className, false, Database.class.getClassLoader())
          .asSubclass(Driver.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw Condition.INVALID_OPTION_VALUE
          .error(
              "The option `driver` names %s, which is no JDBC driver on the class path.", className)
          .causedBy(e);
    }
  }
}
