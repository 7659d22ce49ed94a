package dev.sluice.engine.duckdb;

import dev.sluice.api.error.Condition;
import dev.sluice.api.source.Location;
import dev.sluice.engine.duckdb.kernel.JavaFunctions;
import dev.sluice.engine.duckdb.lower.DuckSql;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.stream.Collectors;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one DuckDB of an engine. It loads no extension, and its configuration cannot be changed. */
public final class Database implements AutoCloseable {
  private static final int MAX_IDLE_CONNECTIONS = 16;
  private static final int MAX_EXPRESSION_DEPTH = 4000;
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);

  private final DuckDBConnection root;
  private final BlockingDeque<DuckDBConnection> idle =
      new LinkedBlockingDeque<>(MAX_IDLE_CONNECTIONS);

  private final JavaFunctions javaFunctions;
  private final Turnstile turnstile = Turnstile.forThisMachine();

  private Database(DuckDBConnection root) {
    this.root = root;
    this.javaFunctions = new JavaFunctions(root);
  }

  /**
   * @param spillFolder made when first needed
   * @param readableFolders the only places where DuckDB itself will open a file
   */
  public static Database open(long memoryBytes, Path spillFolder, List<Location> readableFolders) {
    Properties properties = new Properties();

    properties.setProperty("memory_limit", memoryBytes + "B");
    properties.setProperty("temp_directory", spillFolder.toString());
    properties.setProperty("autoinstall_known_extensions", "false");
    properties.setProperty("autoload_known_extensions", "false");
    properties.setProperty("allow_community_extensions", "false");
    properties.setProperty("allow_persistent_secrets", "false");
    // It caches no local file, and yet would keep an entry for each.
    properties.setProperty("enable_external_file_cache", "false");
    // Otherwise a fault in one query would fail every later one.
    properties.setProperty("disable_database_invalidation", "true");
    properties.setProperty("max_expression_depth", Integer.toString(MAX_EXPRESSION_DEPTH));
    try {
      Database database =
          new Database((DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", properties));
      RowEstimate.register(database.root);
      database.lockDown(readableFolders);
      return database;
    } catch (SQLException e) {
      throw Condition.INTERNAL_ERROR
          .error("The query engine did not start: %s", e.getMessage())
          .causedBy(e);
    }
  }

  private void lockDown(List<Location> readableFolders) throws SQLException {
    String folders =
        readableFolders.stream()
            .map(folder -> DuckSql.string(folder.path()))
            .collect(Collectors.joining(", ", "[", "]"));
    try (Statement statement = root.createStatement()) {
      statement.execute("SET GLOBAL TimeZone = 'UTC'");
      statement.execute("SET GLOBAL Calendar = 'gregorian'");
      // Fetching ahead on other threads pays for remote files, and costs a copy for local ones.
      statement.execute("SET disable_parquet_prefetching = true");
      statement.execute("SET read_ahead_depth = 0");
      statement.execute("SET allowed_directories = " + folders);
      // A root may be a single file.
      statement.execute("SET allowed_paths = " + folders);
      statement.execute(
          "SET allowed_configs = ['enable_progress_bar', 'enable_progress_bar_print']");
      statement.execute("SET enable_external_access = false");
      statement.execute("SET lock_configuration = true");
    }
  }

  JavaFunctions javaFunctions() {
    return javaFunctions;
  }

  Turnstile turnstile() {
    return turnstile;
  }

  /** The bytes that queries and cached tables hold. */
  public long memoryInUse() {
    return number("SELECT sum(memory_usage_bytes) FROM duckdb_memory()");
  }

  /** The value of a quick query, or 0 for NULL. */
  long number(String sql) {
    try (Connection connection = root.duplicate();
        Statement statement = connection.createStatement();
        ResultSet value = statement.executeQuery(sql)) {
      return value.next() ? value.getLong(1) : 0;
    } catch (SQLException e) {
      throw DuckErrors.translate(e);
    }
  }

  /** Runs a quick statement that returns no rows. */
  void execute(String sql) {
    try (Connection connection = root.duplicate();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw DuckErrors.translate(e);
    }
  }

  /** A connection for one query at a time, to be given to {@link #release} or {@link #discard}. */
  DuckDBConnection borrow() throws SQLException {
    DuckDBConnection connection = idle.pollFirst();
    if (connection == null) {
      connection = root.duplicate();
      try (Statement statement = connection.createStatement()) {
        statement.execute("SET enable_progress_bar_print = false; SET enable_progress_bar = true");
      }
    }
    return connection;
  }

  void release(DuckDBConnection connection) {
    if (!idle.offerFirst(connection)) {
      discard(connection);
    }
  }

  void discard(DuckDBConnection connection) {
    try {
      connection.close();
    } catch (SQLException e) {
      LOG.warn("A connection to DuckDB did not close", e);
    }
  }

  @Override
  public void close() {
    idle.forEach(this::discard);
    idle.clear();
    discard(root);
  }
}
