package dev.sluice.formats.parquet;

import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.SourceFixture;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens written files with parquet-hadoop's own reader, to see that the options took effect. */
class ParquetWriterTest extends SourceFixture {
  private static final ParquetFormat PARQUET = new ParquetFormat();
  private static final StructType SCHEMA =
      columns("id", Primitive.BIGINT, "Colour", Primitive.STRING);
  private static final List<List<Object>> ROWS =
      generate(2000, id -> row((long) id, "shade" + id % 50));

  @Test
  void byDefaultUsesSnappyChecksumsAndADictionaryWhereItPays() throws IOException {
    Path file = write();
    try (ParquetFileReader reader = open(file)) {
      assertThat(chunk(reader, 0).getCodec()).isEqualTo(CompressionCodecName.SNAPPY);
      assertThat(chunk(reader, 0).hasDictionaryPage()).isFalse();
      assertThat(chunk(reader, 1).hasDictionaryPage()).isTrue();
      assertThat(reader.readBloomFilter(chunk(reader, 0))).isNull();
      assertThat(firstPage(file, chunk(reader, 0)).isSetCrc()).isTrue();
      assertThat(chunk(reader, 0).getStatistics().genericGetMax()).isEqualTo(1999L);
      assertThat(chunk(reader, 1).getStatistics().minAsString()).isEqualTo("shade0");
      assertThat(chunk(reader, 1).getStatistics().maxAsString()).isEqualTo("shade9");
      assertThat(reader.readColumnIndex(chunk(reader, 0))).isNotNull();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "none, UNCOMPRESSED, .parquet",
    "GZIP, GZIP, .gz.parquet",
    "lz4, LZ4, .lz4hadoop.parquet",
    "lz4_raw, LZ4_RAW, .lz4raw.parquet",
    "zstd, ZSTD, .zstd.parquet"
  })
  void usesTheCodec(String option, CompressionCodecName codec, String suffix) throws IOException {
    Path file = write("compression", option);
    try (ParquetFileReader reader = open(file)) {
      assertThat(chunk(reader, 0).getCodec()).isEqualTo(codec);
    }
    assertThat(file.toString()).endsWith(suffix);
    assertThat(harness.read(PARQUET, file)).isEqualTo(ROWS);
  }

  @Test
  void writesABloomFilterOfTheExpectedSizeForOneColumn() throws IOException {
    Path file =
        write(
            "parquet.bloom.filter.enabled#colour", "true",
            "parquet.bloom.filter.expected.ndv#colour", "500",
            "parquet.enable.dictionary", "false");
    try (ParquetFileReader reader = open(file)) {
      BloomFilter filter = reader.readBloomFilter(chunk(reader, 1));
      assertThat(filter.getBitsetSize()).isEqualTo(1024);
      assertThat(filter.findHash(filter.hash(Binary.fromString("shade7")))).isTrue();
      assertThat(filter.findHash(filter.hash(Binary.fromString("shade77")))).isFalse();
      assertThat(chunk(reader, 1).hasDictionaryPage()).isFalse();
      assertThat(reader.readBloomFilter(chunk(reader, 0))).isNull();
    }
  }

  @Test
  void leavesOutChecksumsStatisticsAndOneColumnsDictionary() throws IOException {
    Path file =
        write(
            "parquet.page.write-checksum.enabled", "false",
            "parquet.column.statistics.enabled#id", "false",
            "parquet.enable.dictionary#Colour", "false");
    try (ParquetFileReader reader = open(file)) {
      assertThat(firstPage(file, chunk(reader, 0)).isSetCrc()).isFalse();
      assertThat(chunk(reader, 0).getStatistics().hasNonNullValue()).isFalse();
      assertThat(chunk(reader, 1).getStatistics().hasNonNullValue()).isTrue();
      assertThat(chunk(reader, 1).hasDictionaryPage()).isFalse();
    }
  }

  @Test
  void cutsRowGroupsAndPages() throws IOException {
    harness.set("parquet.page.row.count.limit", "100");
    Path file = write("parquet.block.row.count.limit", "800", "parquet.writer.version", "v2");
    try (ParquetFileReader reader = open(file)) {
      assertThat(reader.getRowGroups())
          .extracting(BlockMetaData::getRowCount)
          .containsExactly(800L, 800L, 400L);
      assertThat(reader.readOffsetIndex(chunk(reader, 0)).getPageCount()).isEqualTo(8);
      assertThat(firstPage(file, chunk(reader, 0)).getType()).isEqualTo(PageType.DATA_PAGE_V2);
    }
    try (ParquetFileReader reader = open(write("parquet.block.size", "2000"))) {
      assertThat(reader.getRowGroups()).hasSizeGreaterThan(3);
    }
  }

  @Test
  void statesNoBoundsThatWouldHideNan() throws IOException {
    List<List<Object>> rows = generate(300, id -> row(id == 150 ? Double.NaN : id));
    Options smallPages = options("parquet.page.row.count.limit", "100");
    try (ParquetFileReader reader =
        open(harness.write(PARQUET, columns("d", Primitive.DOUBLE), rows, smallPages))) {
      assertThat(chunk(reader, 0).getStatistics().hasNonNullValue()).isFalse();
    }
  }

  @Test
  void writesTheOlderCalendarAndLayoutOnRequestAndSaysSo() throws IOException {
    harness.set("spark.sql.parquet.datetimeRebaseModeInWrite", "LEGACY");
    harness.set("spark.sql.parquet.int96RebaseModeInWrite", "LEGACY");
    harness.set("spark.sql.parquet.writeLegacyFormat", "true");
    harness.setZone("Europe/Paris");
    StructType schema =
        columns(
            "day",
            Primitive.DATE,
            "ts",
            Primitive.TIMESTAMP,
            "prices",
            new ArrayType(new DecimalType(5, 2)));
    int hastings = Epoch.days(LocalDate.of(1066, 10, 14));
    List<List<Object>> rows =
        List.of(
            row(hastings, hastings * Epoch.MICROS_PER_DAY + 1, List.of(new BigDecimal("-1.25"))));

    Path file = harness.write(PARQUET, schema, rows, Options.NONE);

    try (ParquetFileReader reader = open(file)) {
      assertThat(reader.getFileMetaData().getKeyValueMetaData())
          .containsKeys("org.apache.spark.legacyDateTime", "org.apache.spark.legacyINT96")
          .containsEntry("org.apache.spark.timeZone", "Europe/Paris");
      assertThat(chunk(reader, 0).getStatistics().genericGetMin()).isEqualTo(hastings + 6);
      assertThat(reader.getFileMetaData().getSchema().toString())
          .contains("group bag", "fixed_len_byte_array(3) array");
    }
    harness.setZone("Asia/Tokyo");
    assertThat(harness.read(PARQUET, file)).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource({
    "parquet.enable.dictionary, maybe, INVALID_OPTION_VALUE",
    "parquet.bloom.filter.expected.ndv#id, -5, INVALID_OPTION_VALUE",
    "parquet.encryption.footer.key, k1, UNSUPPORTED_FEATURE",
    "compression, brotli, CODEC_NOT_AVAILABLE"
  })
  void refusesABadOptionBeforeAnyFile(String name, String value, Condition condition) {
    assertThatThrownBy(() -> PARQUET.encoder(SCHEMA, harness.context(options(name, value))))
        .hasMessageStartingWith("[" + condition)
        .hasMessageContaining(name.split("#", -1)[0]);
  }

  private Path write(String... namesAndValues) throws IOException {
    return harness.write(PARQUET, SCHEMA, ROWS, options(namesAndValues));
  }

  private static ParquetFileReader open(Path file) throws IOException {
    return ParquetFileReader.open(
        new LocalInputFile(file),
        ParquetReadOptions.builder(new PlainParquetConfiguration()).build());
  }

  private static ColumnChunkMetaData chunk(ParquetFileReader reader, int column) {
    return reader.getRowGroups().get(0).getColumns().get(column);
  }

  private static PageHeader firstPage(Path file, ColumnChunkMetaData chunk) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      input.skipNBytes(chunk.getFirstDataPageOffset());
      return Util.readPageHeader(input);
    }
  }
}
