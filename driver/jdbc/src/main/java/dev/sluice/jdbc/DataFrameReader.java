package dev.sluice.jdbc;

import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.text.Quoting;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Says how to read a source. Paths are the server's, and are checked against its allowed roots. */
public final class DataFrameReader {
  private final SluiceSession session;
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private @Nullable String format;
  private @Nullable String schema;

  DataFrameReader(SluiceSession session) {
    this.session = session;
  }

  /** The source's name, such as {@code csv}. The default is {@code spark.sql.sources.default}. */
  public DataFrameReader format(String source) {
    format = source;
    return this;
  }

  /** The columns, as in {@code id BIGINT, tags ARRAY<STRING>}. Without them they are inferred. */
  public DataFrameReader schema(String columns) {
    schema = columns;
    return this;
  }

  public DataFrameReader option(String key, String value) {
    options.put(key, Objects.requireNonNull(value));
    return this;
  }

  public DataFrameReader option(String key, boolean value) {
    return option(key, String.valueOf(value));
  }

  public DataFrameReader option(String key, long value) {
    return option(key, String.valueOf(value));
  }

  public DataFrameReader option(String key, double value) {
    return option(key, String.valueOf(value));
  }

  public DataFrameReader options(Map<String, String> more) {
    more.forEach(this::option);
    return this;
  }

  /** Reads the source that the options describe. A missing file or a bad option fails here. */
  public DataFrame load() throws SQLException {
    return load(options);
  }

  /** The path may be a file, a folder or a glob. */
  public DataFrame load(String path) throws SQLException {
    if (options.containsKey("path")) {
      throw SqlErrors.invalidArgument("The path is given twice: to load(), and as an option.");
    }
    Map<String, String> all = new LinkedHashMap<>(options);
    all.put("path", path);
    return load(all);
  }

  /** A table or view. The name may be qualified, and a part that holds a dot is back-quoted. */
  public DataFrame table(String name) throws SQLException {
    if (schema != null) {
      throw SqlErrors.invalidArgument(
          "A table has its own schema, so schema() cannot be used with table().");
    }
    String query = "SELECT * FROM " + Clauses.tableName(name) + Clauses.options(" WITH", options);
    session.execute(query + " LIMIT 0");
    return DataFrame.ofQuery(session, query);
  }

  public DataFrame csv(String path) throws SQLException {
    return format("csv").load(path);
  }

  public DataFrame json(String path) throws SQLException {
    return format("json").load(path);
  }

  public DataFrame orc(String path) throws SQLException {
    return format("orc").load(path);
  }

  public DataFrame parquet(String path) throws SQLException {
    return format("parquet").load(path);
  }

  public DataFrame text(String path) throws SQLException {
    return format("text").load(path);
  }

  public DataFrame xml(String path) throws SQLException {
    return format("xml").load(path);
  }

  /** A table of another database, which the server connects to. */
  public DataFrame jdbc(String url, String table, Properties properties) throws SQLException {
    return format("jdbc")
        .options(Clauses.toMap(properties))
        .option("url", url)
        .option("dbtable", table)
        .load();
  }

  private DataFrame load(Map<String, String> all) throws SQLException {
    String source =
        "USING "
            + Quoting.identifier(format == null ? session.defaultFormat() : format)
            + Clauses.options(" OPTIONS", all);
    DataFrame rows =
        DataFrame.ofSource(
            session, schema == null ? source : Clauses.schema(schema) + " " + source);
    // Making the view is what finds a fault.
    rows.withQuery(query -> query);
    return rows;
  }
}
