package dev.sluice.formats;

import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** For each writable format: ways to write it, and what it can give back unchanged. */
final class Dialects {
  /** Text formats keep only milliseconds unless they are told otherwise. */
  private static final Options MICROSECONDS =
      options(
          "timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
          "timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSS");

  private static final Options EXACT_CSV =
      MICROSECONDS.overriddenBy(
          options(
              "ignoreLeadingWhiteSpace",
              "false",
              "ignoreTrailingWhiteSpace",
              "false",
              "nullValue",
              "<null>"));
  private static final int FEATURES = 40;

  private Dialects() {}

  @FunctionalInterface
  interface Tables {
    RandomTable.Table table(long seed, int rows);
  }

  /** A format with options, and the tables that it gives back exactly. */
  record Dialect(WritableFormat format, Options options, Tables tables) {
    RandomTable.Table table(long seed, int rows) {
      return tables.table(seed, rows);
    }

    @Override
    public String toString() {
      return format.name() + " " + options.asMap().keySet();
    }
  }

  static Stream<Dialect> all() {
    return SourceHarness.sources().stream()
        .filter(WritableFormat.class::isInstance)
        .flatMap(format -> of((WritableFormat) format));
  }

  /** The first way of each format. */
  static Stream<Dialect> plain() {
    Set<String> seen = new HashSet<>();
    return all().filter(dialect -> seen.add(dialect.format().name()));
  }

  private static Stream<Dialect> of(WritableFormat format) {
    Tables any = tables(format, type -> true, value -> true);
    return switch (format.name()) {
      case "parquet" ->
          ways(
              format,
              any,
              options("parquet.block.row.count.limit", "700"),
              options(
                  "compression",
                  "zstd",
                  "parquet.writer.version",
                  "v2",
                  "parquet.page.size",
                  "300"),
              options(
                  "compression",
                  "lz4",
                  "parquet.dictionary.page.size",
                  "400",
                  "parquet.page.row.count.limit",
                  "50"),
              options("compression", "gzip", "parquet.enable.dictionary", "false"));
      case "orc" ->
          ways(
              format,
              any,
              options(
                  "orc.row.index.stride",
                  "1000",
                  "orc.compress.size",
                  "1024",
                  "orc.bloom.filter.columns",
                  "*"),
              options(
                  "compression",
                  "none",
                  "orc.stripe.row.count",
                  "700",
                  "orc.dictionary.key.threshold",
                  "0"));
      case "avro" -> ways(format, any, Options.NONE, options("compression", "deflate"));
      case "csv" ->
          Stream.of(
              new Dialect(
                  format, EXACT_CSV, tables(format, Dialects::hasText, Dialects::isOneLine)),
              new Dialect(
                  format,
                  EXACT_CSV.overriddenBy(
                      options(
                          "header",
                          "true",
                          "sep",
                          ";",
                          "multiLine",
                          "true",
                          "compression",
                          "gzip")),
                  tables(format, Dialects::hasText, value -> true)));
      case "json" ->
          ways(format, tables(format, Dialects::hasTextKeys, value -> true), MICROSECONDS);
      case "xml" ->
          ways(
              format,
              tables(format, Dialects::fitsXml, Dialects::showsInXml),
              MICROSECONDS.overriddenBy(
                  options("rowTag", "row", "ignoreSurroundingSpaces", "false")));
      case "text" -> ways(format, Dialects::lines, Options.NONE);
      case "libsvm" ->
          ways(format, Dialects::points, options("numFeatures", String.valueOf(FEATURES)));
      default -> throw new AssertionError("Say here what " + format.name() + " can give back.");
    };
  }

  private static Stream<Dialect> ways(WritableFormat format, Tables tables, Options... ways) {
    return Stream.of(ways).map(way -> new Dialect(format, way, tables));
  }

  private static Tables tables(
      FileFormat format, Predicate<DataType> types, Predicate<Object> values) {
    return (seed, rows) -> new RandomTable(seed, types.and(format::supports), values).table(rows);
  }

  private static RandomTable.Table lines(long seed, int rows) {
    return new RandomTable(seed, type -> true, value -> value != null && isOneLine(value))
        .table(StructType.of(new Field("value", Primitive.STRING)), rows);
  }

  private static RandomTable.Table points(long seed, int count) {
    Random random = new Random(seed);
    List<List<Object>> rows = new ArrayList<>();
    while (rows.size() < count) {
      List<Integer> indices =
          random.ints(random.nextInt(6), 0, FEATURES).sorted().distinct().boxed().toList();
      List<Double> values = random.doubles(indices.size(), -1e9, 1e9).boxed().toList();
      rows.add(row(random.nextGaussian(), row((byte) 0, FEATURES, indices, values)));
    }
    StructType vector =
        SourceFixture.columns(
            "type",
            Primitive.TINYINT,
            "size",
            Primitive.INT,
            "indices",
            new ArrayType(Primitive.INT),
            "values",
            new ArrayType(Primitive.DOUBLE));
    return new RandomTable.Table(
        SourceFixture.columns("label", Primitive.DOUBLE, "features", vector), rows);
  }

  private static boolean isOneLine(Object value) {
    return !(value instanceof String text && text.contains("\n"));
  }

  private static boolean hasText(DataType type) {
    return type != Primitive.BINARY && type != Primitive.NULL;
  }

  private static boolean hasTextKeys(DataType type) {
    return !(type instanceof MapType map) || map.key() == Primitive.STRING;
  }

  /** The keys of a map would have to be names of elements. */
  private static boolean fitsXml(DataType type) {
    return hasText(type)
        && !(type instanceof MapType)
        && !(type instanceof ArrayType array && array.element() instanceof ArrayType);
  }

  /** XML has no element for an empty list, nor for a NULL in a list. */
  private static boolean showsInXml(Object value) {
    return !(value instanceof List<?> list)
        || (!list.isEmpty() && list.stream().allMatch(Objects::nonNull));
  }
}
