package dev.sluice.formats.parquet;

import static dev.sluice.api.source.ColumnFilter.Operator.EQUAL;
import static dev.sluice.api.source.ColumnFilter.Operator.GREATER;
import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.SourceFixture;
import dev.sluice.formats.SourceHarness;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;

/** Reads what parquet-hadoop's own record writer makes, and reads files as other types. */
class ParquetReaderTest extends SourceFixture {
  private static final ParquetFormat PARQUET = new ParquetFormat();

  @Test
  void readsTheDeltaAndSplitEncodings() throws IOException {
    Path file =
        foreign(
            "required int64 n; optional binary s (STRING); required double d; required boolean b;",
            3000,
            (id, row) -> {
              row.append("n", id * 1000L - 7).append("d", id / 4.0).append("b", id % 3 == 0);
              if (id % 5 != 0) {
                row.append("s", "prefix" + id);
              }
            });

    assertThat(harness.read(PARQUET, file))
        .isEqualTo(
            generate(
                3000,
                id ->
                    row(
                        id * 1000L - 7,
                        id % 5 == 0 ? null : "prefix" + id,
                        id / 4.0,
                        id % 3 == 0)));
  }

  @Test
  void readsTheTypesThatSqlLacks() throws IOException {
    Path file =
        foreign(
            """
            required int32 u32 (INTEGER(32,false)); required int64 u64 (INTEGER(64,false));
            required fixed_len_byte_array(2) half (FLOAT16); required binary cost (DECIMAL(4,2));
            required int64 at (TIMESTAMP(NANOS,false)); required int32 time (TIME(MILLIS,true));
            required fixed_len_byte_array(16) id (UUID); required binary text (STRING);\
            """,
            1,
            (id, row) ->
                row.append("u32", -1)
                    .append("u64", -1L)
                    .append("half", bytes("00c1"))
                    .append("cost", bytes("ff83"))
                    .append("at", -1L)
                    .append("time", 3_723_500)
                    .append("id", bytes("00112233445566778899aabbccddeeff"))
                    .append("text", bytes("61ff62")));

    assertThat(harness.schema(PARQUET, Options.NONE, file).simpleName())
        .isEqualTo(
            "struct<u32:bigint,u64:decimal(20,0),half:float,cost:decimal(4,2),at:timestamp_ntz,time:string,id:string,text:string>");
    assertThat(harness.read(PARQUET, file))
        .containsExactly(
            row(
                4294967295L,
                new BigDecimal("18446744073709551615"),
                -2.5f,
                new BigDecimal("-1.25"),
                -1L,
                "01:02:03.5",
                "00112233-4455-6677-8899-aabbccddeeff",
                "a\uFFFDb"));
    assertThat(plainColumns(file)).containsExactly("u32", "u64", "cost", "text");
  }

  @Test
  void readsTheOlderSpellingsOfLists() throws IOException {
    Path file =
        foreign(
            """
            repeated int32 bare;
            optional group two (LIST) { repeated int32 element; }
            optional group tuples (LIST) { repeated group tuples_tuple { required int32 x; } }
            optional group keys (MAP) { repeated group key_value { required int32 key; } }\
            """,
            2,
            (id, row) -> {
              if (id == 0) {
                row.append("bare", 1).append("bare", 2);
                row.addGroup("two").append("element", 3);
                row.addGroup("tuples").addGroup(0).append("x", 4);
                row.addGroup("keys").addGroup(0).append("key", 5);
              }
            });

    assertThat(harness.read(PARQUET, file))
        .containsExactly(
            row(
                List.of(1, 2),
                List.of(3),
                List.of(List.of(4)),
                new MapValue(List.of(5), row((Object) null))),
            row(List.of(), null, null, null));
    assertThat(plainColumns(file)).isEmpty();
  }

  @Test
  void takesTheCalendarOfAFileThatStatesNoneFromTheOption() throws IOException {
    int stored = Epoch.days(LocalDate.of(1066, 10, 20));
    Path file = foreign("required int32 day (DATE);", 1, (id, row) -> row.append("day", stored));
    StructType schema = columns("day", Primitive.DATE);

    assertThat(harness.read(PARQUET, file)).containsExactly(row(stored));
    assertThat(harness.read(PARQUET, file, schema, options("datetimeRebaseMode", "legacy")))
        .containsExactly(row(stored - 6));
    assertThatThrownBy(
            () -> harness.read(PARQUET, file, schema, options("datetimeRebaseMode", "exception")))
        .hasMessageStartingWith("[INCONSISTENT_BEHAVIOR_CROSS_VERSION]");
    assertThat(plainColumns(file)).containsExactly("day");
    harness.set("spark.sql.parquet.datetimeRebaseModeInRead", "LEGACY");
    assertThat(plainColumns(file)).isEmpty();
  }

  @Test
  void widensButNeverLosesAValue() throws IOException {
    StructType stored =
        columns("n", Primitive.INT, "f", Primitive.FLOAT, "cost", new DecimalType(5, 2));
    Path file =
        harness.write(
            PARQUET, stored, List.of(row(300, 1.5f, new BigDecimal("-1.25"))), Options.NONE);
    StructType wider =
        columns(
            "COST",
            new DecimalType(30, 4),
            "absent",
            Primitive.DATE,
            "F",
            Primitive.DOUBLE,
            "n",
            Primitive.BIGINT);

    assertThat(harness.read(PARQUET, file, wider, Options.NONE))
        .containsExactly(row(new BigDecimal("-1.2500"), null, 1.5, 300L));
    assertThatThrownBy(
            () -> harness.read(PARQUET, file, columns("n", Primitive.TINYINT), Options.NONE))
        .hasMessage("The column `n` holds 300, which does not fit into TINYINT.");
    assertThatThrownBy(
            () -> harness.read(PARQUET, file, columns("cost", new DecimalType(5, 1)), Options.NONE))
        .hasMessage(
            "The column `cost` is stored as DECIMAL(5,2), which cannot be read as DECIMAL(5,1).");
  }

  @Test
  void knowsWhichStructsAreNullWithoutAnyOfTheirFields() throws IOException {
    StructType stored = columns("s", new ArrayType(columns("old", new ArrayType(Primitive.INT))));
    Path file =
        harness.write(PARQUET, stored, List.of(row(row(row(List.of(1, 2)), null))), Options.NONE);
    StructType wanted = columns("s", new ArrayType(columns("new", columns("x", Primitive.STRING))));

    assertThat(harness.read(PARQUET, file, wanted, Options.NONE))
        .containsExactly(row(row(row((Object) null), null)));
  }

  @Test
  void mergesSchemasOnRequest() throws IOException {
    Path first = empty(columns("k", new DecimalType(5, 2), "s", columns("a", Primitive.INT)));
    Path second =
        empty(
            columns(
                "S", columns("b", Primitive.DATE), "k", new DecimalType(9, 2), "n", Primitive.INT));
    Path clashing = empty(columns("n", Primitive.BIGINT));
    Options merge = options("mergeSchema", "true");

    assertThat(harness.schema(PARQUET, Options.NONE, first, second).names())
        .containsExactly("k", "s");
    assertThat(harness.schema(PARQUET, merge, first, second).simpleName())
        .isEqualTo("struct<k:decimal(9,2),s:struct<a:int,b:date>,n:int>");
    assertThatThrownBy(() -> harness.schema(PARQUET, merge, second, clashing))
        .hasMessageStartingWith("[CANNOT_MERGE_SCHEMAS]")
        .hasMessageContaining(clashing.toString());
  }

  @Test
  void skipsRowGroupsByBoundsAndDictionaries() throws IOException {
    StructType schema = columns("id", Primitive.INT, "word", Primitive.STRING);
    List<List<Object>> rows =
        generate(1000, id -> row(id, id == 555 ? "m" : id % 2 == 0 ? "a" : "z"));
    Path file =
        harness.write(PARQUET, schema, rows, options("parquet.block.row.count.limit", "100"));

    assertThat(
            harness.read(PARQUET, file, schema, Options.NONE, compare(schema, "id", GREATER, 899)))
        .isEqualTo(rows.subList(900, 1000));
    assertThat(
            harness.read(PARQUET, file, schema, Options.NONE, compare(schema, "word", EQUAL, "m")))
        .isEqualTo(rows.subList(500, 600));
  }

  @Test
  void keepsBatchesSmallWhenADictionaryHoldsLongValues() throws IOException {
    StructType schema = columns("text", Primitive.STRING);
    Path file =
        harness.write(
            PARQUET, schema, Collections.nCopies(400, row("x".repeat(100_000))), Options.NONE);
    ReadRequest request = new ReadRequest(schema, schema, List.of(), harness.context(Options.NONE));

    List<Integer> sizes = new ArrayList<>();
    try (BatchReader reader = PARQUET.read(FileSplit.whole(SourceHarness.input(file)), request)) {
      for (VectorSchemaRoot batch = reader.next(); batch != null; batch = reader.next()) {
        sizes.add(batch.getRowCount());
      }
    }
    assertThat(sizes).containsExactly(64, 167, 167, 2);
  }

  @Test
  void checksPagesAgainstTheirChecksumsOnRequest() throws IOException {
    StructType schema = columns("word", Primitive.STRING);
    Path file =
        harness.write(PARQUET, schema, List.of(row("intact")), options("compression", "none"));
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1).replace("intact", "broken");
    Path changed =
        Files.writeString(harness.newFile(".parquet"), bytes, StandardCharsets.ISO_8859_1);
    Options verify = options("parquet.page.verify-checksum.enabled", "true");

    assertThat(harness.read(PARQUET, file, schema, verify)).containsExactly(row("intact"));
    assertThatThrownBy(() -> harness.read(PARQUET, changed, schema, verify))
        .hasMessageContaining("checksum");
  }

  @Test
  void keepsDistantTimestampsFromTheOtherReader() throws IOException {
    StructType schema = columns("near", Primitive.TIMESTAMP, "far", Primitive.TIMESTAMP);
    long far = Epoch.micros(LocalDateTime.of(-5000, 1, 1, 1, 0));
    Path file = harness.write(PARQUET, schema, List.of(row(1L, far)), Options.NONE);

    assertThat(plainColumns(file)).containsExactly("near");
    assertThat(harness.read(PARQUET, file)).containsExactly(row(1L, far));
  }

  private Path empty(StructType schema) throws IOException {
    return harness.write(PARQUET, schema, List.of(), Options.NONE);
  }

  private List<String> plainColumns(Path file) throws IOException {
    return PARQUET
        .summarize(SourceHarness.input(file), harness.context(Options.NONE))
        .plainParquet()
        .names();
  }

  private static Binary bytes(String hex) {
    return Binary.fromConstantByteArray(HexFormat.of().parseHex(hex));
  }

  private Path foreign(String fields, int rows, BiConsumer<Integer, Group> fill)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m { " + fields + " }");
    Path file = harness.newFile(".parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withWriterVersion(ParquetProperties.WriterVersion.PARQUET_2_0)
            .withDictionaryEncoding(false)
            .withByteStreamSplitEncoding(true)
            .withPageRowCountLimit(700)
            .build()) {
      for (int id = 0; id < rows; id++) {
        Group row = new SimpleGroup(schema);
        fill.accept(id, row);
        writer.write(row);
      }
    }
    return file;
  }
}
