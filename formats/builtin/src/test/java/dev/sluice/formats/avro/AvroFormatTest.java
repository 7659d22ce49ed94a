package dev.sluice.formats.avro;

import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.SourceFixture;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks against Avro's own generic reader and writer. JSON is written with single quotes. */
class AvroFormatTest extends SourceFixture {
  private static final AvroFormat AVRO = new AvroFormat();

  @ParameterizedTest
  @CsvSource({
    "uncompressed, null",
    "snappy, snappy",
    "deflate, deflate",
    "bzip2, bzip2",
    "xz, xz",
    "zstandard, zstandard"
  })
  void writesTheCodecAndTheRecordsName(String option, String codec) throws IOException {
    List<List<Object>> rows = generate(100, id -> row(id));
    Options options =
        options("compression", option, "recordName", "Crossing", "recordNamespace", "isles.ferry");

    Path file = harness.write(AVRO, columns("k", Primitive.INT), rows, options);

    try (DataFileReader<GenericRecord> reader = open(file)) {
      assertThat(reader.getMetaString("avro.codec")).isEqualTo(codec);
      assertThat(reader.getSchema().getFullName()).isEqualTo("isles.ferry.Crossing");
      assertThat((Iterable<GenericRecord>) reader).hasSize(100);
    }
    assertThat(harness.read(AVRO, file)).isEqualTo(rows);
  }

  @Test
  void readsUnionsAndNanoseconds() throws IOException {
    Path file =
        foreign(
            """
            {'name':'whole','type':['int','long']}, {'name':'either','type':['null','int','string']},
            {'name':'at','type':{'type':'long','logicalType':'timestamp-nanos'}}\
            """,
            "{'whole':{'int':7},'either':{'string':'many'},'at':-1}",
            "{'whole':{'long':8},'either':null,'at':1999}");

    assertThat(
            harness
                .schema(AVRO, options("enableStableIdentifiersForUnionType", "true"), file)
                .simpleName())
        .isEqualTo(
            "struct<whole:bigint,either:struct<member_int:int,member_string:string>,at:timestamp>");
    assertThat(harness.read(AVRO, file))
        .containsExactly(row(7L, row(null, "many"), -1L), row(8L, null, 1L));
  }

  @Test
  void readsARecursiveRecordToTheStatedDepth() throws IOException {
    Path file =
        foreign(
            "{'name':'n','type':'int'}, {'name':'next','type':['null','R']}",
            "{'n':1,'next':{'R':{'n':2,'next':{'R':{'n':3,'next':null}}}}}");
    Options depth = options("recursiveFieldMaxDepth", "2");

    assertThat(harness.read(AVRO, file, harness.schema(AVRO, depth, file), depth))
        .containsExactly(row(1, row(2)));
    assertThatThrownBy(() -> harness.read(AVRO, file))
        .hasMessageContaining("recursiveFieldMaxDepth");
  }

  @Test
  void aReadersSchemaRenamesReordersPromotesAndFillsIn() throws IOException {
    Path file =
        foreign(
            "{'name':'old','type':'string'}, {'name':'gone','type':{'type':'map','values':'int'}},"
                + " {'name':'n','type':'int'}",
            "{'old':'a','gone':{'x':1},'n':4}",
            "{'old':'b','gone':{},'n':5}");
    Options stated =
        schemaOption(
            """
            {'name':'n','type':'double'}, {'name':'home','type':'string','default':'barn'},
            {'name':'new','aliases':['old'],'type':'string'}\
            """);

    assertThat(harness.read(AVRO, file, harness.schema(AVRO, stated, file), stated))
        .containsExactly(row(4.0, "barn", "a"), row(5.0, "barn", "b"));
    Options lacking = schemaOption("{'name':'needed','type':'int'}");
    assertThatThrownBy(() -> harness.read(AVRO, file, harness.schema(AVRO, lacking, file), lacking))
        .hasMessageContainingAll("avroSchema", "needed");
  }

  @Test
  void aWritersSchemaChoosesTheStoredTypes() throws IOException {
    StructType schema =
        columns(
            "at",
            Primitive.TIMESTAMP,
            "SKY",
            Primitive.STRING,
            "cost",
            new DecimalType(4, 2),
            "either",
            columns("member0", Primitive.INT, "member1", Primitive.STRING));
    Options stated =
        schemaOption(
            """
            {'name':'sky','type':{'type':'enum','name':'Sky','symbols':['CLEAR','RAIN']}},
            {'name':'spare','type':['int','null']},
            {'name':'at','type':{'type':'long','logicalType':'timestamp-millis'}},
            {'name':'cost','type':{'type':'bytes','logicalType':'decimal','precision':4,'scale':2}},
            {'name':'either','type':['int','null','string']}\
            """);
    BigDecimal cost = new BigDecimal("-1.25");

    Path file =
        harness.write(AVRO, schema, List.of(row(-1L, "RAIN", cost, row(null, "x"))), stated);

    try (DataFileReader<GenericRecord> reader = open(file)) {
      assertThat(reader.next().toString())
          .contains("\"sky\": \"RAIN\", \"spare\": null, \"at\": -1", "\"either\": \"x\"");
    }
    assertThat(harness.read(AVRO, file))
        .containsExactly(row("RAIN", null, -1000L, cost, row(null, "x")));
    assertThatThrownBy(
            () -> harness.write(AVRO, schema, List.of(row(0L, "FOG", cost, null)), stated))
        .hasMessage(
            "[TASK_WRITE_FAILED] `SKY` holds 'FOG', and `avroSchema` allows only [CLEAR, RAIN].");
    assertThatThrownBy(
            () -> harness.write(AVRO, schema, List.of(row(null, "RAIN", cost, null)), stated))
        .hasMessageStartingWith("[TASK_WRITE_FAILED] `at`");
  }

  @Test
  void refusesColumnsThatTheSchemaCannotHold() {
    SourceContext stated = harness.context(schemaOption("{'name':'n','type':'int'}"));

    assertThatThrownBy(() -> AVRO.encoder(columns("n", Primitive.BIGINT), stated))
        .hasMessageContaining("`n` is BIGINT, which cannot be written as");
    assertThatThrownBy(
            () -> AVRO.encoder(columns("n", Primitive.INT, "more", Primitive.INT), stated))
        .hasMessageContaining("has no field for `more`");
    assertThatThrownBy(
            () -> AVRO.encoder(columns("unit price", Primitive.INT), harness.context(Options.NONE)))
        .hasMessageStartingWith("[INVALID_COLUMN_NAME_AS_PATH]");
  }

  @Test
  void matchesByPositionOnRequest() throws IOException {
    Path file =
        foreign("{'name':'a','type':'int'}, {'name':'b','type':'string'}", "{'a':1,'b':'x'}");
    StructType renamed = columns("b", Primitive.INT, "c", Primitive.STRING, "d", Primitive.INT);

    assertThat(harness.read(AVRO, file, renamed, options("positionalFieldMatching", "true")))
        .containsExactly(row(1, "x", null));
  }

  private static Schema record(String fields) {
    return new Schema.Parser()
        .parse(("{'type':'record','name':'R','fields':[" + fields + "]}").replace('\'', '"'));
  }

  private static Options schemaOption(String fields) {
    return options("avroSchema", record(fields).toString());
  }

  private static DataFileReader<GenericRecord> open(Path file) throws IOException {
    return new DataFileReader<>(file.toFile(), new GenericDatumReader<>());
  }

  private Path foreign(String fields, String... records) throws IOException {
    Schema schema = record(fields);
    Path file = harness.newFile(".avro");
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      writer.create(schema, file.toFile());
      for (String json : records) {
        writer.append(
            new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"'))));
      }
    }
    return file;
  }
}
