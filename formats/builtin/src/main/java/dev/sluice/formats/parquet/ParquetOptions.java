package dev.sluice.formats.parquet;

import static dev.sluice.api.option.Option.Scope.READ;
import static dev.sluice.api.option.Option.Scope.WRITE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.formats.columnar.Codecs;
import dev.sluice.formats.columnar.Numbers;
import dev.sluice.formats.columnar.Rebase;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The options and session settings of the Parquet source. */
final class ParquetOptions {
  /** How a TIMESTAMP is stored. */
  enum TimestampStyle {
    INT96,
    TIMESTAMP_MICROS,
    TIMESTAMP_MILLIS
  }

  private static final Map<String, CompressionCodecName> CODECS =
      Map.of(
          "none", CompressionCodecName.UNCOMPRESSED,
          "uncompressed", CompressionCodecName.UNCOMPRESSED,
          "snappy", CompressionCodecName.SNAPPY,
          "gzip", CompressionCodecName.GZIP,
          "lz4", CompressionCodecName.LZ4,
          "lz4_raw", CompressionCodecName.LZ4_RAW,
          "zstd", CompressionCodecName.ZSTD);

  static final Option<CompressionCodecName> COMPRESSION =
      Codecs.option("compression", CODECS, Condition.CODEC_NOT_AVAILABLE)
          .alias("parquet.compression")
          .doc("The codec of the pages. Brotli and LZO are read too.");
  static final Option<Boolean> MERGE_SCHEMA =
      Option.flag("mergeSchema")
          .scope(READ)
          .doc("Takes the columns of all files, and not those of the first alone.");
  static final Option<Rebase.Mode> DATETIME_REBASE =
      Option.choice("datetimeRebaseMode", Rebase.Mode.class)
          .scope(READ)
          .doc("The calendar of old dates and timestamps in files that do not state one.");
  static final Option<Rebase.Mode> INT96_REBASE =
      Option.choice("int96RebaseMode", Rebase.Mode.class)
          .scope(READ)
          .doc("The same for INT96 timestamps.");
  static final Option<Boolean> VERIFY_CHECKSUMS =
      Option.flag("parquet.page.verify-checksum.enabled")
          .defaultsTo("false")
          .scope(READ)
          .doc("Checks each page that has a checksum. Scans are then slower.");
  static final Option<Long> BLOCK_SIZE =
      Numbers.positiveLong("parquet.block.size")
          .defaultsTo("134217728")
          .scope(WRITE)
          .doc("The bytes at which a row group ends.");
  static final Option<Integer> BLOCK_ROWS =
      Numbers.positiveInt("parquet.block.row.count.limit")
          .scope(WRITE)
          .defaultsTo("500000")
          .doc("The rows at which a row group ends. Row groups are read side by side.");
  static final Option<Integer> PAGE_SIZE =
      Numbers.positiveInt("parquet.page.size")
          .scope(WRITE)
          .defaultsTo("1048576")
          .doc("The bytes at which a page ends.");
  static final Option<Integer> PAGE_ROWS =
      Numbers.positiveInt("parquet.page.row.count.limit")
          .scope(WRITE)
          .defaultsTo("20000")
          .doc("The rows at which a page ends.");
  static final Option<Boolean> PAGE_CHECKSUMS =
      writeFlag("parquet.page.write-checksum.enabled", true).doc("Gives each page a checksum.");
  static final Option<Boolean> DICTIONARY =
      writeFlag("parquet.enable.dictionary", true)
          .doc("Stores repeated values once. Add `#column` for one column.");
  static final Option<Integer> DICTIONARY_SIZE =
      Numbers.positiveInt("parquet.dictionary.page.size")
          .scope(WRITE)
          .defaultsTo("1048576")
          .doc("The bytes at which a column gives up its dictionary.");
  static final Option<Boolean> STATISTICS =
      writeFlag("parquet.column.statistics.enabled", true)
          .doc("Records least and greatest values. Add `#column` for one column.");
  static final Option<Boolean> BLOOM_FILTER =
      writeFlag("parquet.bloom.filter.enabled", false)
          .doc(
              "Writes a Bloom filter, unless the dictionary holds all values. Add `#column` for one"
                  + " column.");
  static final Option<Long> BLOOM_VALUES =
      Numbers.positiveLong("parquet.bloom.filter.expected.ndv")
          .scope(WRITE)
          .doc("With `#column`: turns its Bloom filter on, sized for so many distinct values.");
  static final Option<Double> BLOOM_ERROR =
      Numbers.share("parquet.bloom.filter.fpp")
          .defaultsTo("0.01")
          .scope(WRITE)
          .doc("With `#column`: the share of false hits that its Bloom filter is sized for.");
  static final Option<Integer> BLOOM_BYTES =
      Numbers.positiveInt("parquet.bloom.filter.max.bytes")
          .scope(WRITE)
          .defaultsTo("1048576")
          .doc("The greatest size of a Bloom filter.");
  static final Option<Boolean> BLOOM_ADAPTIVE =
      writeFlag("parquet.bloom.filter.adaptive.enabled", false)
          .doc("Sizes a Bloom filter by the values that it gets.");
  static final Option<Integer> ZSTD_LEVEL =
      Option.integer("parquet.compression.codec.zstd.level")
          .defaultsTo("3")
          .scope(WRITE)
          .doc("The level of the zstd codec.");
  static final Option<ParquetProperties.WriterVersion> WRITER_VERSION =
      Option.of("parquet.writer.version", "v1 or v2", ParquetProperties.WriterVersion::fromString)
          .defaultsTo("v1")
          .scope(WRITE)
          .doc("The version of the data pages.");

  static final List<Option<?>> OPTIONS =
      List.of(
          COMPRESSION,
          MERGE_SCHEMA,
          DATETIME_REBASE,
          INT96_REBASE,
          VERIFY_CHECKSUMS,
          BLOCK_SIZE,
          BLOCK_ROWS,
          PAGE_SIZE,
          PAGE_ROWS,
          PAGE_CHECKSUMS,
          DICTIONARY,
          DICTIONARY_SIZE,
          STATISTICS,
          BLOOM_FILTER,
          BLOOM_VALUES,
          BLOOM_ERROR,
          BLOOM_BYTES,
          BLOOM_ADAPTIVE,
          ZSTD_LEVEL,
          WRITER_VERSION);

  static final Option<CompressionCodecName> DEFAULT_COMPRESSION =
      Codecs.option("spark.sql.parquet.compression.codec", CODECS, Condition.CODEC_NOT_AVAILABLE)
          .defaultsTo("snappy")
          .doc("The default of `compression`.");
  static final Option<Boolean> DEFAULT_MERGE_SCHEMA =
      Option.flag("spark.sql.parquet.mergeSchema")
          .defaultsTo("false")
          .doc("The default of `mergeSchema`.");
  static final Option<Boolean> BINARY_AS_STRING =
      Option.flag("spark.sql.parquet.binaryAsString")
          .defaultsTo("false")
          .doc("Reads byte arrays without a logical type as STRING.");
  static final Option<Boolean> INFER_NTZ =
      Option.flag("spark.sql.parquet.inferTimestampNTZ.enabled")
          .defaultsTo("true")
          .doc("Reads timestamps that are not adjusted to UTC as TIMESTAMP_NTZ.");
  static final Option<Boolean> NANOS_AS_LONG =
      Option.flag("spark.sql.legacy.parquet.nanosAsLong")
          .defaultsTo("false")
          .doc("Reads timestamps in nanoseconds as BIGINT, and not cut to microseconds.");
  static final Option<TimestampStyle> TIMESTAMP_STYLE =
      Option.choice("spark.sql.parquet.outputTimestampType", TimestampStyle.class)
          .defaultsTo("INT96")
          .doc("How a TIMESTAMP is stored. INT96 has no statistics to skip row groups by.");
  static final Option<Boolean> LEGACY_LAYOUT =
      Option.flag("spark.sql.parquet.writeLegacyFormat")
          .defaultsTo("false")
          .doc("Writes decimals and lists as old versions of Hive expect them.");
  static final Option<Rebase.Mode> DEFAULT_DATETIME_REBASE =
      Rebase.setting(
          "spark.sql.parquet.datetimeRebaseModeInRead", "The default of `datetimeRebaseMode`.");
  static final Option<Rebase.Mode> DEFAULT_INT96_REBASE =
      Rebase.setting(
          "spark.sql.parquet.int96RebaseModeInRead", "The default of `int96RebaseMode`.");
  static final Option<Rebase.Mode> DATETIME_REBASE_IN_WRITE =
      Rebase.setting(
          "spark.sql.parquet.datetimeRebaseModeInWrite",
          "The calendar in which old dates and timestamps are written.");
  static final Option<Rebase.Mode> INT96_REBASE_IN_WRITE =
      Rebase.setting("spark.sql.parquet.int96RebaseModeInWrite", "The same for INT96 timestamps.");

  static final List<Option<?>> SETTINGS =
      List.of(
          DEFAULT_COMPRESSION,
          DEFAULT_MERGE_SCHEMA,
          BINARY_AS_STRING,
          INFER_NTZ,
          NANOS_AS_LONG,
          TIMESTAMP_STYLE,
          LEGACY_LAYOUT,
          DEFAULT_DATETIME_REBASE,
          DEFAULT_INT96_REBASE,
          DATETIME_REBASE_IN_WRITE,
          INT96_REBASE_IN_WRITE);

  private ParquetOptions() {}

  private static Option<Boolean> writeFlag(String name, boolean byDefault) {
    return Option.flag(name).defaultsTo(String.valueOf(byDefault)).scope(WRITE);
  }
}
