package dev.sluice.formats.orc;

import static dev.sluice.api.option.Option.Scope.READ;
import static dev.sluice.api.option.Option.Scope.WRITE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.formats.columnar.Codecs;
import dev.sluice.formats.columnar.Numbers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.orc.CompressionKind;

/** The options and session settings of the ORC source. */
final class OrcOptions {
  static final String PREFIX = "orc.";

  private static final Map<String, CompressionKind> CODECS =
      Map.of(
          "none", CompressionKind.NONE,
          "uncompressed", CompressionKind.NONE,
          "snappy", CompressionKind.SNAPPY,
          "zlib", CompressionKind.ZLIB,
          "lzo", CompressionKind.LZO,
          "lz4", CompressionKind.LZ4,
          "zstd", CompressionKind.ZSTD,
          "brotli", CompressionKind.BROTLI);

  static final Option<CompressionKind> COMPRESSION =
      Codecs.option("compression", CODECS, Condition.CODEC_NOT_AVAILABLE)
          .alias("orc.compress")
          .doc(
              "The codec of the streams. Brotli works only on the kind of machine that built Sluice.");
  static final Option<Boolean> MERGE_SCHEMA =
      Option.flag("mergeSchema")
          .scope(READ)
          .doc("Takes the columns of all files, and not those of the first alone.");
  static final Option<Boolean> BY_POSITION =
      Option.flag("orc.force.positional.evolution")
          .defaultsTo("false")
          .scope(READ)
          .doc("Matches columns by position, as is always done for Hive's `_col0`, `_col1`, ...");

  /** These go to orc-core like any other {@code orc.*} option, but are checked first. */
  static final List<Option<?>> CHECKED_WRITER_OPTIONS =
      List.of(
          Option.text("orc.bloom.filter.columns")
              .scope(WRITE)
              .doc("The columns that get a Bloom filter, with commas between them."),
          Numbers.share("orc.bloom.filter.fpp")
              .defaultsTo("0.01")
              .scope(WRITE)
              .doc("The share of false hits that Bloom filters are sized for."),
          Numbers.nonNegative("orc.dictionary.key.threshold")
              .defaultsTo("0.8")
              .scope(WRITE)
              .doc("A string column gets a dictionary up to this share of distinct values."),
          Option.text("orc.column.encoding.direct")
              .scope(WRITE)
              .doc("The columns that never get a dictionary, with commas between them."),
          Numbers.positiveLong("orc.stripe.size")
              .defaultsTo("67108864")
              .scope(WRITE)
              .doc("The bytes at which a stripe ends."),
          Numbers.positiveInt("orc.stripe.row.count")
              .defaultsTo("500000")
              .scope(WRITE)
              .doc("The rows at which a stripe ends. Stripes are read side by side."),
          Numbers.nonNegativeInt("orc.row.index.stride")
              .defaultsTo("10000")
              .scope(WRITE)
              .doc("The rows between index entries, or 0 for no index."));

  static final List<Option<?>> OPTIONS =
      Stream.concat(
              Stream.of(COMPRESSION, MERGE_SCHEMA, BY_POSITION), CHECKED_WRITER_OPTIONS.stream())
          .toList();

  static final Option<CompressionKind> DEFAULT_COMPRESSION =
      Codecs.option("spark.sql.orc.compression.codec", CODECS, Condition.CODEC_NOT_AVAILABLE)
          .defaultsTo("zstd")
          .doc("The default of `compression`.");
  static final Option<Boolean> DEFAULT_MERGE_SCHEMA =
      Option.flag("spark.sql.orc.mergeSchema")
          .defaultsTo("false")
          .doc("The default of `mergeSchema`.");

  static final List<Option<?>> SETTINGS = List.of(DEFAULT_COMPRESSION, DEFAULT_MERGE_SCHEMA);

  private OrcOptions() {}
}
