package dev.sluice.jdbc;

import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.text.Quoting;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says how to write rows. The methods that write do so in one statement, and give the number of
 * rows written.
 */
public final class DataFrameWriter {
  private final SluiceSession session;
  private final DataFrame rows;
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final TableLayout layout = new TableLayout();
  private @Nullable String format;
  private SaveMode mode = SaveMode.ERROR_IF_EXISTS;

  DataFrameWriter(SluiceSession session, DataFrame rows) {
    this.session = session;
    this.rows = rows;
  }

  /** The source's name, such as {@code orc}. The default is {@code spark.sql.sources.default}. */
  public DataFrameWriter format(String source) {
    format = source;
    return this;
  }

  /** The default is {@link SaveMode#ERROR_IF_EXISTS}. */
  public DataFrameWriter mode(SaveMode saveMode) {
    mode = Objects.requireNonNull(saveMode);
    return this;
  }

  /** One of append, overwrite, ignore, error and errorifexists, in any case. */
  public DataFrameWriter mode(String name) {
    switch (name.toLowerCase(Locale.ROOT)) {
      case "append":
        return mode(SaveMode.APPEND);
      case "overwrite":
        return mode(SaveMode.OVERWRITE);
      case "ignore":
        return mode(SaveMode.IGNORE);
      case "error":
      case "errorifexists":
      case "default":
        return mode(SaveMode.ERROR_IF_EXISTS);
      default:
        throw new IllegalArgumentException(
            name + " is no save mode. Use append, overwrite, ignore, error or errorifexists.");
    }
  }

  public DataFrameWriter option(String key, String value) {
    options.put(key, Objects.requireNonNull(value));
    return this;
  }

  public DataFrameWriter option(String key, boolean value) {
    return option(key, String.valueOf(value));
  }

  public DataFrameWriter option(String key, long value) {
    return option(key, String.valueOf(value));
  }

  public DataFrameWriter option(String key, double value) {
    return option(key, String.valueOf(value));
  }

  public DataFrameWriter options(Map<String, String> more) {
    more.forEach(this::option);
    return this;
  }

  public DataFrameWriter partitionBy(String... columns) {
    layout.partitionBy(List.of(columns));
    return this;
  }

  /** Only for {@link #saveAsTable}: a path has no place to record its buckets. */
  public DataFrameWriter bucketBy(int buckets, String column, String... more) {
    layout.bucketBy(buckets, listOf(column, more));
    return this;
  }

  /** Sorts the rows in each bucket. */
  public DataFrameWriter sortBy(String column, String... more) {
    layout.sortBy(listOf(column, more));
    return this;
  }

  /** Keeps rows with like values together, so that filters on these columns skip the rest. */
  public DataFrameWriter clusterBy(String column, String... more) {
    layout.clusterBy(listOf(column, more));
    return this;
  }

  /**
   * Writes to the place that the option {@code path}, or for {@code jdbc} the option {@code url},
   * names.
   */
  public long save() throws SQLException {
    String key = "jdbc".equalsIgnoreCase(format) ? "url" : "path";
    Map<String, String> rest = copyOfOptions();
    String place = rest.remove(key);
    if (place == null) {
      throw SqlErrors.invalidArgument("save() needs the option " + key + ".");
    }
    return save(place, rest);
  }

  public long save(String path) throws SQLException {
    if (options.containsKey("path")) {
      throw SqlErrors.invalidArgument("The path is given twice: to save(), and as an option.");
    }
    return save(path, copyOfOptions());
  }

  /**
   * Makes or replaces a table; with the option {@code path} it is external. An append to a table
   * that exists goes by column name, in the table's own format, options and layout.
   */
  public long saveAsTable(String name) throws SQLException {
    String table = Clauses.tableName(name);
    String definition =
        table
            + (format == null ? "" : " USING " + Quoting.identifier(format))
            + Clauses.options(" OPTIONS", options)
            + layout.clauses()
            + " AS ";
    switch (mode) {
      case OVERWRITE:
        return write("CREATE OR REPLACE TABLE " + definition);
      case IGNORE:
        return write("CREATE TABLE IF NOT EXISTS " + definition);
      case APPEND:
        return createOrAppend(table, definition);
      case ERROR_IF_EXISTS:
        break;
    }
    return write("CREATE TABLE " + definition);
  }

  /** Inserts into a table that exists, by column position. Any mode but overwrite appends. */
  public long insertInto(String name) throws SQLException {
    if (!layout.clauses().isEmpty()) {
      throw SqlErrors.invalidArgument(
          "insertInto() keeps the table's layout, so it takes no partitionBy(), bucketBy() or"
              + " clusterBy().");
    }
    String verb = mode == SaveMode.OVERWRITE ? "INSERT OVERWRITE " : "INSERT INTO ";
    return write(verb + Clauses.tableName(name) + Clauses.options(" WITH", options) + " ");
  }

  /** Writes a table of another database, which the server connects to. */
  public long jdbc(String url, String table, Properties properties) throws SQLException {
    return format("jdbc")
        .options(Clauses.toMap(properties))
        .option("url", url)
        .option("dbtable", table)
        .save();
  }

  public long csv(String path) throws SQLException {
    return format("csv").save(path);
  }

  public long json(String path) throws SQLException {
    return format("json").save(path);
  }

  public long orc(String path) throws SQLException {
    return format("orc").save(path);
  }

  public long parquet(String path) throws SQLException {
    return format("parquet").save(path);
  }

  public long text(String path) throws SQLException {
    return format("text").save(path);
  }

  public long xml(String path) throws SQLException {
    return format("xml").save(path);
  }

  private long save(String place, Map<String, String> all) throws SQLException {
    if (all.put("mode", mode.name().replace("_", "").toLowerCase(Locale.ROOT)) != null) {
      throw SqlErrors.invalidArgument("Give the save mode with mode(), not as an option.");
    }
    all.putAll(layout.asOptions());
    String source = format == null ? session.defaultFormat() : format;
    return write(
        "INSERT INTO "
            + Quoting.identifier(source)
            + "."
            + Quoting.identifier(place)
            + Clauses.options(" WITH", all)
            + " ");
  }

  /** Trying first, and not asking, is right even when another client makes the table meanwhile. */
  private long createOrAppend(String table, String definition) throws SQLException {
    try {
      return write("CREATE TABLE " + definition);
    } catch (SQLException e) {
      if (!String.valueOf(e.getMessage()).startsWith("[TABLE_OR_VIEW_ALREADY_EXISTS]")) {
        throw e;
      }
    }
    try (ResultSet description = session.query("DESCRIBE TABLE EXTENDED " + table)) {
      layout.checkAgainst(description, format);
    }
    return write("INSERT INTO " + table + " BY NAME ");
  }

  private long write(String head) throws SQLException {
    return rows.withQuery(query -> session.update(head + query));
  }

  private Map<String, String> copyOfOptions() {
    Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    copy.putAll(options);
    return copy;
  }

  private static List<String> listOf(String first, String... more) {
    return Stream.concat(Stream.of(first), Arrays.stream(more)).collect(Collectors.toList());
  }
}
