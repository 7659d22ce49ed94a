package dev.sluice.formats.jdbc;

import static dev.sluice.api.option.Option.Scope.READ;
import static dev.sluice.api.option.Option.Scope.WRITE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.Numbers;
import java.sql.Connection;
import java.util.List;
import java.util.Properties;

/** The options of the jdbc source. Any other option goes to the driver as a property. */
final class JdbcOptions {
  /** The isolation of a write's transaction. */
  enum Isolation {
    NONE(Connection.TRANSACTION_NONE),
    READ_UNCOMMITTED(Connection.TRANSACTION_READ_UNCOMMITTED),
    READ_COMMITTED(Connection.TRANSACTION_READ_COMMITTED),
    REPEATABLE_READ(Connection.TRANSACTION_REPEATABLE_READ),
    SERIALIZABLE(Connection.TRANSACTION_SERIALIZABLE);

    final int level;

    Isolation(int level) {
      this.level = level;
    }
  }

  static final Option<String> URL = Option.text("url").doc("The JDBC URL. Required.");
  static final Option<String> TABLE =
      Option.text("dbtable").doc("The table. A read takes anything that may follow `FROM`.");
  static final Option<String> QUERY =
      Option.text("query").scope(READ).doc("A query to read, in place of `dbtable`.");
  static final Option<String> QUERY_PREFIX =
      Option.text("prepareQuery")
          .defaultsTo("")
          .scope(READ)
          .doc("Text to put before each query, such as a `WITH` clause.");
  static final Option<String> DRIVER =
      Option.text("driver").doc("The class of the driver, if the URL does not find it.");
  static final Option<String> USER = Option.text("user").doc("The user to log in as.");
  static final Option<String> PASSWORD = Option.text("password").doc("That user's password.");
  static final Option<String> PARTITION_COLUMN =
      Option.text("partitionColumn")
          .scope(READ)
          .doc("A number, date or timestamp by whose ranges the table is read side by side.");
  static final Option<String> LOWER_BOUND =
      Option.text("lowerBound").scope(READ).doc("Where the ranges start. It filters nothing.");
  static final Option<String> UPPER_BOUND =
      Option.text("upperBound").scope(READ).doc("Where the ranges end. It filters nothing.");
  static final Option<Integer> PARTITIONS =
      Numbers.positiveInt("numPartitions")
          .doc("The number of ranges. A write uses one connection.");
  static final Option<Integer> TIMEOUT =
      Numbers.nonNegativeInt("queryTimeout")
          .defaultsTo("0")
          .doc("The seconds that a statement may take, or 0 for no limit.");
  static final Option<Integer> FETCH_SIZE =
      Option.integer("fetchsize")
          .defaultsTo("4096")
          .scope(READ)
          .doc("The rows to fetch at once, or 0 for the driver's choice.");
  static final Option<String> SESSION_START =
      Option.text("sessionInitStatement").scope(READ).doc("SQL to run on each reading connection.");
  static final Option<StructType> CUSTOM_SCHEMA =
      ColumnList.option("customSchema").scope(READ).doc("Other types to read some columns as.");
  static final Option<Boolean> PUSH_DOWN_FILTERS =
      Option.flag("pushDownPredicate")
          .defaultsTo("true")
          .scope(READ)
          .doc("Lets the database apply filters.");
  static final Option<Boolean> PREFER_NTZ =
      Option.flag("preferTimestampNTZ")
          .defaultsTo("false")
          .scope(READ)
          .doc("Reads timestamps without a zone as TIMESTAMP_NTZ, and not in the session's zone.");
  static final Option<Integer> BATCH_SIZE =
      Numbers.positiveInt("batchsize")
          .defaultsTo("1000")
          .scope(WRITE)
          .doc("The rows to send at once.");
  static final Option<Isolation> ISOLATION =
      Option.choice("isolationLevel", Isolation.class)
          .defaultsTo("READ_UNCOMMITTED")
          .scope(WRITE)
          .doc("The isolation of the transaction. With `none` a failed write may leave rows.");
  static final Option<Boolean> TRUNCATE =
      Option.flag("truncate")
          .defaultsTo("false")
          .scope(WRITE)
          .doc("Makes an overwrite empty the table, and not drop and create it.");
  static final Option<Boolean> CASCADE =
      Option.flag("cascadeTruncate")
          .defaultsTo("false")
          .scope(WRITE)
          .doc("Makes PostgreSQL empty the tables that refer to it too.");
  static final Option<String> TABLE_SUFFIX =
      Option.text("createTableOptions")
          .defaultsTo("")
          .scope(WRITE)
          .doc("Text to put after `CREATE TABLE name (...)`.");
  static final Option<StructType> COLUMN_TYPES =
      ColumnList.option("createTableColumnTypes")
          .scope(WRITE)
          .doc("Other types to create some columns with, such as `name VARCHAR(64)`.");

  static final List<Option<?>> ALL =
      List.of(
          URL,
          TABLE,
          QUERY,
          QUERY_PREFIX,
          DRIVER,
          USER,
          PASSWORD,
          PARTITION_COLUMN,
          LOWER_BOUND,
          UPPER_BOUND,
          PARTITIONS,
          TIMEOUT,
          FETCH_SIZE,
          SESSION_START,
          CUSTOM_SCHEMA,
          PUSH_DOWN_FILTERS,
          PREFER_NTZ,
          BATCH_SIZE,
          ISOLATION,
          TRUNCATE,
          CASCADE,
          TABLE_SUFFIX,
          COLUMN_TYPES);

  private JdbcOptions() {}

  static <T> T required(Options options, Option<T> option) {
    return options
        .stated(option)
        .orElseThrow(
            () ->
                Condition.INVALID_OPTIONS.error(
                    "The jdbc source needs the option `%s`.", option.name()));
  }

  /** What to hand to the driver. */
  static Properties properties(Options options) {
    Options rest = options;
    for (Option<?> option : ALL) {
      rest = rest.without(option.name());
    }
    Properties properties = new Properties();
    rest.asMap().forEach(properties::setProperty);
    options.stated(USER).ifPresent(user -> properties.setProperty(USER.name(), user));
    options.stated(PASSWORD).ifPresent(secret -> properties.setProperty(PASSWORD.name(), secret));
    return properties;
  }
}
