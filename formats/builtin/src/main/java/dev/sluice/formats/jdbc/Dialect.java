package dev.sluice.formats.jdbc;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What differs between databases. */
enum Dialect {
  DERBY("jdbc:derby:", "createFrom|restoreFrom|rollForwardRecoveryFrom|logDevice|databaseName"),
  POSTGRESQL(
      "jdbc:postgresql:",
      "(pg)?(host|port|dbname)|service|loggerFile|socketFactory|xmlFactoryFactory|sslfactory"
          + "|sslhostnameverifier|sslpasswordcallback|authenticationPluginClassName"),
  OTHER("jdbc:", "socketFactory|allowLoadLocalInfile.*|allowLocalInfile|autoDeserialize");

  private static final int DERBY_MAX_PRECISION = 31;
  private static final Pattern URL_PROPERTY = Pattern.compile("[?&;]\\s*(\\w+)\\s*=([^&;]*)");

  private final String urlPrefix;

  /** Properties that would reach past the allowed URL: to other hosts, files or classes. */
  private final Pattern refusedProperties;

  Dialect(String urlPrefix, String refusedProperties) {
    this.urlPrefix = urlPrefix;
    this.refusedProperties = Pattern.compile(refusedProperties, Pattern.CASE_INSENSITIVE);
  }

  static Dialect of(String url) {
    return Stream.of(values())
        .filter(dialect -> Names.fold(url).startsWith(dialect.urlPrefix))
        .findFirst()
        .orElse(OTHER);
  }

  void checkProperties(String url, Properties properties) {
    URL_PROPERTY.matcher(url).results().forEach(found -> check(found.group(1), found.group(2)));
    properties.stringPropertyNames().forEach(name -> check(name, properties.getProperty(name)));
  }

  /** Whether a failed query failed because its table or schema is not there. */
  boolean isMissingTable(SQLException failure) {
    String state = Objects.requireNonNullElse(failure.getSQLState(), "");
    return switch (this) {
      case DERBY -> state.equals("42X05") || state.equals("42Y07");
      case POSTGRESQL -> state.equals("42P01") || state.equals("3F000");
      case OTHER -> state.startsWith("42") || state.equals("S0002");
    };
  }

  String truncate(String table, Options options) {
    return this == POSTGRESQL
        ? "TRUNCATE TABLE ONLY " + table + (options.get(JdbcOptions.CASCADE) ? " CASCADE" : "")
        : "TRUNCATE TABLE " + table;
  }

  /** The type to create a column with. */
  String typeName(Field column) {
    DataType type = column.type();
    if (type instanceof BoundedStringType) {
      return type.sql();
    }
    return switch (type.kind()) {
      case BOOLEAN -> "BOOLEAN";
      case TINYINT, SMALLINT -> "SMALLINT";
      case INT -> "INTEGER";
      case BIGINT -> "BIGINT";
      case FLOAT -> "REAL";
      case DOUBLE -> "DOUBLE PRECISION";
      case DECIMAL -> decimal((DecimalType) type).sql();
      case STRING -> this == DERBY ? "CLOB" : "TEXT";
      case BINARY -> this == POSTGRESQL ? "BYTEA" : "BLOB";
      case DATE -> "DATE";
      case TIMESTAMP -> this == POSTGRESQL ? "TIMESTAMP WITH TIME ZONE" : "TIMESTAMP";
      case TIMESTAMP_NTZ -> "TIMESTAMP";
      default -> {
        if (this == POSTGRESQL && type instanceof ArrayType array && !array.element().isNested()) {
          yield typeName(column.withType(array.element())) + "[]";
        }
        throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
            "The database has no type for the column %s, which is %s.",
            Names.quote(column.name()), type.sql());
      }
    };
  }

  private DecimalType decimal(DecimalType type) {
    int excess = type.precision() - DERBY_MAX_PRECISION;
    return this == DERBY && excess > 0
        ? new DecimalType(DERBY_MAX_PRECISION, Math.max(0, type.scale() - excess))
        : type;
  }

  private void check(String name, String value) {
    boolean isDriversOwnClass = value.startsWith("org.postgresql.ssl.") && name.startsWith("ssl");
    if (refusedProperties.matcher(name.trim()).matches() && !isDriversOwnClass) {
      throw Condition.ACCESS_DENIED.error(
          "The connection property `%s` is refused, because it reaches past the URL.", name);
    }
  }
}
