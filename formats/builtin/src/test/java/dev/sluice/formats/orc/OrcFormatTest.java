package dev.sluice.formats.orc;

import static dev.sluice.api.source.ColumnFilter.Operator.EQUAL;
import static dev.sluice.api.source.ColumnFilter.Operator.GREATER_OR_EQUAL;
import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.SourceFixture;
import dev.sluice.formats.SourceHarness;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcProto;
import org.apache.orc.OrcProto.ColumnEncoding;
import org.apache.orc.TypeDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrcFormatTest extends SourceFixture {
  private static final OrcFormat ORC = new OrcFormat();
  private static final StructType SCHEMA =
      columns("id", Primitive.INT, "colour", Primitive.STRING, "label", Primitive.STRING);
  private static final List<List<Object>> ROWS =
      generate(3000, id -> row(id, id == 1500 ? "shade25b" : "shade" + id % 50, "n" + id));

  @Test
  void byDefaultUsesZstdAndADictionaryWhereItPays() throws IOException {
    Path file = write();
    try (OpenFile open = OpenFile.of(SourceHarness.input(file))) {
      assertThat(open.reader().getCompressionKind()).isEqualTo(CompressionKind.ZSTD);
    }
    assertThat(encodings(file))
        .containsExactly(ColumnEncoding.Kind.DICTIONARY_V2, ColumnEncoding.Kind.DIRECT_V2);
    assertThat(bloomFilteredColumns(file)).isEmpty();
  }

  @Test
  void theSummaryKnowsHowLargeDecimalsAre() throws IOException {
    DecimalType money = new DecimalType(15, 2);
    Path file =
        harness.write(
            ORC,
            columns("low", money, "wide", new DecimalType(30, 2), "none", money),
            List.of(
                row(new BigDecimal("-12345.60"), new BigDecimal("999.99"), null),
                row(new BigDecimal("9.99"), new BigDecimal("0.05"), null)),
            options());

    assertThat(ORC.summarize(SourceHarness.input(file), harness.context(options())).integerDigits())
        .isEqualTo(Map.of("low", 5, "wide", 4));
    SourceContext byPosition = harness.context(options(OrcOptions.BY_POSITION.name(), "true"));
    assertThat(ORC.summarize(SourceHarness.input(file), byPosition).integerDigits()).isEmpty();
  }

  @Test
  void writerOptionsReachTheStripes() throws IOException {
    Path file =
        write(
            "orc.bloom.filter.columns", "colour",
            "ORC.dictionary.key.threshold", "1.0",
            "orc.column.encoding.direct", "colour");

    assertThat(encodings(file))
        .containsExactly(ColumnEncoding.Kind.DIRECT_V2, ColumnEncoding.Kind.DICTIONARY_V2);
    assertThat(bloomFilteredColumns(file)).containsExactly(2);
    assertThat(harness.read(ORC, file)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, .orc",
    "SNAPPY, .snappy.orc",
    "ZLIB, .zlib.orc",
    "LZO, .lzo.orc",
    "LZ4, .lz4.orc",
    "BROTLI, .brotli.orc"
  })
  void usesTheCodec(CompressionKind codec, String suffix) throws IOException {
    Path file = write("orc.compress", codec.name());
    try (OpenFile open = OpenFile.of(SourceHarness.input(file))) {
      assertThat(open.reader().getCompressionKind()).isEqualTo(codec);
    }
    assertThat(file.toString()).endsWith(suffix);
    assertThat(harness.read(ORC, file)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "orc.bloom.filter.fpp, 2, INVALID_OPTION_VALUE",
    "orc.encoding.strategy, quick, INVALID_OPTION_VALUE",
    "orc.encrypt, key:label, UNSUPPORTED_FEATURE"
  })
  void refusesABadOptionBeforeAnyFile(String name, String value, Condition condition) {
    assertThatThrownBy(() -> ORC.encoder(SCHEMA, harness.context(options(name, value))))
        .hasMessageStartingWith("[" + condition);
  }

  @Test
  void skipsRowsByBoundsAndBloomFilters() throws IOException {
    Path file = write("orc.row.index.stride", "1000", "orc.bloom.filter.columns", "colour");

    assertThat(
            harness.read(
                ORC, file, SCHEMA, Options.NONE, compare(SCHEMA, "id", GREATER_OR_EQUAL, 2000)))
        .isEqualTo(ROWS.subList(2000, 3000));
    assertThat(
            harness.read(
                ORC, file, SCHEMA, Options.NONE, compare(SCHEMA, "colour", EQUAL, "shade25b")))
        .isEqualTo(ROWS.subList(1000, 2000));
  }

  @Test
  void timestampsDoNotDependOnTheZoneOfTheJvm() throws IOException {
    StructType schema = columns("ts", Primitive.TIMESTAMP, "day", Primitive.DATE);
    long summer = Epoch.micros(LocalDateTime.of(2021, 7, 1, 12, 0, 0, 1000));
    List<List<Object>> rows = List.of(row(summer, 18_809), row(-summer * 30, -600_000));
    TimeZone original = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("America/Los_Angeles"));
      Path file = harness.write(ORC, schema, rows, Options.NONE);
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kolkata"));

      assertThat(harness.read(ORC, file)).isEqualTo(rows);
      assertThat(
              harness.read(ORC, file, schema, Options.NONE, compare(schema, "ts", EQUAL, summer)))
          .isEqualTo(rows);
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @Test
  void keepsTheLastSecondOf1969AndWarnsThatOthersWillNot() throws IOException {
    List<List<Object>> rows =
        Stream.of(-1_000_001L, -1_000_000L, -999_001L, -999_000L, -1L, 0L, 1L, 999_999L)
            .map(SourceHarness::row)
            .toList();

    assertThat(
            harness.read(
                ORC, harness.write(ORC, columns("ts", Primitive.TIMESTAMP), rows, Options.NONE)))
        .isEqualTo(rows);
    assertThat(harness.warnings()).singleElement().asString().contains("last second of 1969");
  }

  @Test
  void keepsTheDaysThatSparkLacksAndWarnsOfThem() throws IOException {
    List<List<Object>> rows =
        List.of(
            row(Epoch.days(LocalDate.of(-44, 3, 15))), row(Epoch.days(LocalDate.of(1582, 10, 10))));

    assertThat(
            harness.read(
                ORC, harness.write(ORC, columns("day", Primitive.DATE), rows, Options.NONE)))
        .isEqualTo(rows);
    assertThat(harness.warnings()).singleElement().asString().contains("before the year 1");
  }

  @Test
  void keepsTheLengthsOfHivesStrings() {
    assertThat(
            OrcTypes.toSql(TypeDescription.fromString("struct<c:char(3),v:varchar(4)>"))
                .simpleName())
        .isEqualTo("struct<c:char(3),v:varchar(4)>");
  }

  @Test
  void matchesHivesUnnamedColumnsByPosition() throws IOException {
    StructType unnamed = columns("_col0", Primitive.INT, "_col1", Primitive.STRING);
    Path file = harness.write(ORC, unnamed, List.of(row(1, "red")), Options.NONE);

    assertThat(harness.read(ORC, file, SCHEMA, Options.NONE)).containsExactly(row(1, "red", null));
    assertThat(harness.read(ORC, file, columns("_col1", Primitive.STRING), Options.NONE))
        .containsExactly(row("red"));
  }

  @Test
  void convertsLeavesAtAnyDepth() throws IOException {
    StructType stored =
        columns("n", Primitive.INT, "s", columns("a", new DecimalType(5, 2), "b", Primitive.DATE));
    Path file =
        harness.write(
            ORC,
            stored,
            List.of(row(7, row(new BigDecimal("1.50"), 3)), row(null, null)),
            Options.NONE);
    StructType wanted =
        columns(
            "S",
            columns("absent", Primitive.INT, "A", new DecimalType(9, 3)),
            "n",
            Primitive.STRING);

    assertThat(harness.read(ORC, file, wanted, Options.NONE))
        .containsExactly(row(row(null, new BigDecimal("1.500")), "7"), row(null, null));
    assertThatThrownBy(
            () -> harness.read(ORC, file, columns("n", Primitive.TIMESTAMP_NTZ), Options.NONE))
        .hasMessage("The column `n` is stored as INT, which cannot be read as TIMESTAMP_NTZ.");
  }

  private Path write(String... namesAndValues) throws IOException {
    return harness.write(ORC, SCHEMA, ROWS, options(namesAndValues));
  }

  /** Those of the two string columns. */
  private static List<ColumnEncoding.Kind> encodings(Path file) throws IOException {
    return stripeFooter(file).getColumnsList().stream()
        .skip(2)
        .map(ColumnEncoding::getKind)
        .toList();
  }

  private static List<Integer> bloomFilteredColumns(Path file) throws IOException {
    return stripeFooter(file).getStreamsList().stream()
        .filter(stream -> stream.getKind() == OrcProto.Stream.Kind.BLOOM_FILTER_UTF8)
        .map(OrcProto.Stream::getColumn)
        .toList();
  }

  private static OrcProto.StripeFooter stripeFooter(Path file) throws IOException {
    try (OpenFile open = OpenFile.of(SourceHarness.input(file));
        StripeSource stripes = new StripeSource(open)) {
      return stripes.readStripeFooter(open.reader().getStripes().get(0));
    }
  }
}
