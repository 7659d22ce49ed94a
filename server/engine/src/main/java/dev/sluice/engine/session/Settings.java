package dev.sluice.engine.session;

import dev.sluice.api.internal.text.Zones;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.engine.duckdb.function.FunctionSettings;
import dev.sluice.engine.duckdb.function.collection.CollectionSettings;
import dev.sluice.engine.duckdb.function.time.TimeSettings;
import dev.sluice.sql.analysis.Recursion;
import dev.sluice.sql.parser.Dialect;
import dev.sluice.sql.plan.Semantics;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings that the engine itself obeys. A source declares its own. */
public final class Settings {
  /** What {@code INSERT OVERWRITE} replaces in a partitioned table. */
  public enum OverwriteMode {
    STATIC,
    DYNAMIC
  }

  /** Where queries run. */
  public enum EngineChoice {
    AUTO,
    EMBEDDED,
    SPARK
  }

  public static final Option<EngineChoice> ENGINE =
      Option.choice("sluice.engine", EngineChoice.class)
          .defaultsTo("auto")
          .doc("Where queries run, on a server that has `--spark-master`. `auto` goes by size.");

  /** Takes the place of {@link #ENGINE} in the sessions of a server that has no Spark. */
  public static final Option<EngineChoice> ENGINE_WITHOUT_SPARK =
      Option.of(
              ENGINE.name(),
              "auto or embedded, unless the server is started with --spark-master",
              text ->
                  Optional.of(ENGINE.parser().apply(text))
                      .filter(choice -> choice != EngineChoice.SPARK)
                      .orElseThrow(() -> new IllegalArgumentException(text)))
          .defaultsTo("auto")
          .doc(ENGINE.doc());

  public static final Option<Long> MAX_EMBEDDED_BYTES =
      wholeNumber("sluice.engine.maxEmbeddedBytes")
          .defaultsTo("17179869184")
          .doc("The size of a query's files, after pruning, past which `auto` sends it to Spark.");

  public static final Option<Boolean> ANSI =
      Option.flag("spark.sql.ansi.enabled")
          .defaultsTo("true")
          .doc("Whether overflow, a bad cast and division by zero are errors.");
  private static final Option<Boolean> DOUBLE_QUOTED_IDENTIFIERS =
      Option.flag("spark.sql.ansi.doubleQuotedIdentifiers")
          .defaultsTo("false")
          .doc("Whether, in ANSI mode, text in double quotes is a name and not a string.");
  public static final Option<ZoneId> TIME_ZONE =
      Option.of(
              "spark.sql.session.timeZone",
              "a region such as Europe/Oslo or an offset such as +05:30",
              Settings::parseZone)
          .defaultsTo(ZoneId.systemDefault().getId())
          .doc("The zone in which timestamps are read and shown.");
  public static final Option<String> WAREHOUSE =
      Option.text("spark.sql.warehouse.dir")
          .doc("Where managed tables are kept. It cannot be changed.");
  public static final Option<String> DEFAULT_SOURCE =
      Option.text("spark.sql.sources.default")
          .defaultsTo("parquet")
          .doc("The format of a table that is created without `USING`.");
  public static final Option<OverwriteMode> PARTITION_OVERWRITE_MODE =
      Option.choice("spark.sql.sources.partitionOverwriteMode", OverwriteMode.class)
          .defaultsTo("STATIC")
          .doc(
              "Whether an overwrite replaces all matching partitions, or only those that get"
                  + " rows.");
  public static final Option<Boolean> PARTITION_TYPE_INFERENCE =
      Option.flag("spark.sql.sources.partitionColumnTypeInference.enabled")
          .defaultsTo("true")
          .doc("Whether discovered partition columns get a type other than STRING.");
  public static final Option<Long> MAX_RECORDS_PER_FILE =
      wholeNumber("spark.sql.files.maxRecordsPerFile")
          .defaultsTo("0")
          .doc("The most rows in a written file; 0 for no limit.");
  public static final Option<Long> MAX_BYTES_PER_FILE =
      wholeNumber("sluice.write.maxBytesPerFile")
          .defaultsTo("536870912")
          .doc("The size past which a written file is closed, and the next begun.");

  public static final Option<Boolean> IGNORE_CORRUPT_FILES =
      Option.flag("spark.sql.files.ignoreCorruptFiles")
          .defaultsTo("false")
          .doc("The default of the option `ignoreCorruptFiles`.");
  public static final Option<Boolean> IGNORE_MISSING_FILES =
      Option.flag("spark.sql.files.ignoreMissingFiles")
          .defaultsTo("false")
          .doc("The default of the option `ignoreMissingFiles`.");
  public static final Option<Integer> MAX_PARTITIONS_PER_WRITE =
      Option.integer("sluice.write.maxPartitions")
          .defaultsTo("100000")
          .doc("The most partitions that one statement may write.");

  /** Spark looks at these when it analyzes a query, so a view has those of its maker. */
  private static final List<Option<?>> SWITCHES_OF_VIEWS =
      List.of(
          Dialect.TIMESTAMP_TYPE,
          Dialect.LEGACY_INTERVALS,
          CollectionSettings.LEGACY_SIZE_OF_NULL,
          CollectionSettings.LEGACY_NEGATIVE_INSERT,
          FunctionSettings.ALLOW_PRECISION_LOSS,
          FunctionSettings.CONCAT_BINARY_AS_STRING,
          FunctionSettings.ELT_OUTPUT_AS_STRING,
          FunctionSettings.JAVA_CHARSETS,
          FunctionSettings.REPLACE_CODING_ERRORS);

  private static final List<Option<?>> OTHERS =
      List.of(
          ANSI,
          DOUBLE_QUOTED_IDENTIFIERS,
          TimeSettings.PARSER_POLICY,
          CollectionSettings.DUPLICATE_KEYS,
          TIME_ZONE,
          WAREHOUSE,
          DEFAULT_SOURCE,
          PARTITION_OVERWRITE_MODE,
          PARTITION_TYPE_INFERENCE,
          MAX_RECORDS_PER_FILE,
          MAX_BYTES_PER_FILE,
          IGNORE_CORRUPT_FILES,
          IGNORE_MISSING_FILES,
          MAX_PARTITIONS_PER_WRITE,
          ENGINE,
          MAX_EMBEDDED_BYTES,
          Recursion.MAX_LEVELS,
          Recursion.MAX_ROWS);

  public static final List<Option<?>> ALL =
      Stream.of(SWITCHES_OF_VIEWS, OTHERS, FixedSettings.ALL).flatMap(List::stream).toList();

  private Settings() {}

  public static Semantics semantics(Options settings) {
    Options switches = Options.NONE;
    for (Option<?> setting : SWITCHES_OF_VIEWS) {
      if (!settings.get(setting).equals(Options.NONE.get(setting))) {
        switches = switches.with(setting.name(), settings.get(setting).toString());
      }
    }
    return new Semantics(settings.get(ANSI), settings.get(TIME_ZONE), switches);
  }

  public static Dialect dialect(Options settings) {
    return new Dialect(
        settings.get(ANSI) && settings.get(DOUBLE_QUOTED_IDENTIFIERS),
        settings.get(Dialect.TIMESTAMP_TYPE));
  }

  private static Option<Long> wholeNumber(String name) {
    return Option.of(name, "a whole number", text -> Long.valueOf(text.trim()));
  }

  private static ZoneId parseZone(String text) {
    return Optional.ofNullable(Zones.find(text.trim()))
        .orElseThrow(() -> new IllegalArgumentException(text));
  }
}
