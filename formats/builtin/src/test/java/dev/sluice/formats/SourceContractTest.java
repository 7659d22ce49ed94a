package dev.sluice.formats;

import static dev.sluice.formats.SourceHarness.comparable;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the engine relies on, checked for every source on the class path. */
class SourceContractTest extends SourceFixture {
  private static final String DIALECTS = "dev.sluice.formats.Dialects#plain";

  static Stream<Named<DataSource>> sources() {
    return SourceHarness.sources().stream().map(source -> Named.of(source.name(), source));
  }

  @Test
  void everyNameBelongsToOneSource() {
    assertThat(
            SourceHarness.sources().stream()
                .flatMap(
                    source -> Stream.concat(Stream.of(source.name()), source.aliases().stream()))
                .map(Names::fold))
        .doesNotHaveDuplicates()
        .contains("parquet", "orc", "avro", "binaryfile", "image", "jdbc");
  }

  @ParameterizedTest
  @MethodSource("sources")
  void optionsAreDistinctAndDocumentedAndTheirDefaultsParse(DataSource source) {
    List<Option<?>> all = new ArrayList<>(source.options());
    all.addAll(source.settings());
    assertThat(all.stream().flatMap(option -> option.names().stream()).map(Names::fold))
        .doesNotHaveDuplicates();
    for (Option<?> option : all) {
      assertThat(option.doc()).as(option.name()).isNotBlank();
      assertThatCode(() -> option.defaultText().ifPresent(option::parse))
          .doesNotThrowAnyException();
    }
  }

  @Test
  void aBadValueIsRefusedByName() {
    Set<String> refused = new HashSet<>();
    for (DataSource source : SourceHarness.sources()) {
      for (Option<?> option : source.options()) {
        Throwable refusal = catchThrowable(() -> option.parse("\\?{ no such value"));
        if (refusal != null) {
          assertThat(refusal)
              .isInstanceOf(SluiceException.class)
              .hasMessageContaining(option.name());
          refused.add(option.name());
        }
      }
    }
    assertThat(refused)
        .contains("compression", "mergeSchema", "avroSchema", "dateFormat", "batchsize");
  }

  @ParameterizedTest
  @MethodSource(DIALECTS)
  void namesItsFilesAndLeavesNothingBesideThem(Dialects.Dialect dialect) throws IOException {
    Path file = write(dialect, dialect.table(1, 10));

    assertThat(file.getFileName().toString()).matches("part-\\d+(\\.\\w+)+");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(file);
    }
  }

  @ParameterizedTest
  @MethodSource(DIALECTS)
  void aFileWithoutRowsGivesNone(Dialects.Dialect dialect) throws IOException {
    RandomTable.Table table = dialect.table(2, 0);

    assertThat(read(dialect, table, table.schema(), write(dialect, table))).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(DIALECTS)
  void givesTheWantedColumnsInTheWantedOrder(Dialects.Dialect dialect) throws IOException {
    RandomTable.Table table = dialect.table(3, 50);
    int last = table.schema().size() - 1;
    List<Integer> picked = Stream.of(last, 0).distinct().toList();
    StructType wanted = new StructType(picked.stream().map(table.schema()::field).toList());

    assertThat(comparable(read(dialect, table, wanted, write(dialect, table))))
        .isEqualTo(
            comparable(
                table.rows().stream().map(row -> picked.stream().map(row::get).toList()).toList()));
  }

  @ParameterizedTest
  @MethodSource(DIALECTS)
  void countsRowsWithoutColumns(Dialects.Dialect dialect) throws IOException {
    RandomTable.Table table = dialect.table(4, 5000);

    assertThat(read(dialect, table, StructType.of(), write(dialect, table))).hasSize(5000);
  }

  @ParameterizedTest
  @MethodSource(DIALECTS)
  void splitsHoldEachRowOnce(Dialects.Dialect dialect) throws IOException {
    RandomTable.Table table = dialect.table(5, 6000);
    InputFile file = SourceHarness.input(write(dialect, table));
    ReadRequest request = request(dialect, table, table.schema(), List.of());
    long length = file.entry().length();
    boolean splits = dialect.format().isSplittable(file, request.context());
    Random random = new Random(5);

    List<List<Object>> rows = new ArrayList<>();
    for (long start = 0; start < length; ) {
      long size = splits ? Math.min(length - start, 1 + random.nextLong(length / 8)) : length;
      rows.addAll(harness.read(dialect.format(), new FileSplit(file, start, size), request));
      start += size;
    }

    assertThat(comparable(rows)).isEqualTo(comparable(table.rows()));
  }

  @ParameterizedTest
  @MethodSource(DIALECTS)
  void filtersLoseNoRowThatPasses(Dialects.Dialect dialect) throws IOException {
    Random random = new Random(6);
    for (int seed = 0; seed < 6; seed++) {
      RandomTable.Table table = dialect.table(seed, 1500);
      FileSplit file = FileSplit.whole(SourceHarness.input(write(dialect, table)));
      for (int column = 0; column < table.schema().size(); column++) {
        Field field = table.schema().field(column);
        if (field.type().isNested() || field.type() == Primitive.BINARY) {
          continue;
        }
        int index = column;
        List<Object> values = table.rows().stream().map(row -> row.get(index)).toList();
        Probe probe = Probe.of(field, values.get(random.nextInt(values.size())), random);
        ReadRequest request =
            request(dialect, table, StructType.of(field), List.of(probe.filter()));

        assertThat(
                harness.read(dialect.format(), file, request).stream()
                    .map(row -> row.get(0))
                    .filter(probe.test()))
            .as("seed %d, %s", seed, probe.filter())
            .containsExactlyElementsOf(values.stream().filter(probe.test()).toList());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(DIALECTS)
  void aBatchThatIsStillHeldIsNotOverwritten(Dialects.Dialect dialect) throws IOException {
    RandomTable.Table table = dialect.table(7, 9000);
    FileSplit file = FileSplit.whole(SourceHarness.input(write(dialect, table)));
    ReadRequest request = request(dialect, table, table.schema(), List.of());

    try (BatchReader reader = dialect.format().read(file, request);
        ArrowRecordBatch first = new VectorUnloader(reader.next()).getRecordBatch();
        VectorSchemaRoot held =
            ArrowTypes.newBatch(table.schema(), request.context().allocator())) {
      assertThat(reader.next()).isNotNull();
      new VectorLoader(held).load(first);
      for (int row = 0; row < held.getRowCount(); row++) {
        assertThat(comparable(Cells.getRow(held.getFieldVectors(), table.schema(), row)))
            .isEqualTo(comparable(table.rows().get(row)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(DIALECTS)
  void aFullDiskFailsTheWrite(Dialects.Dialect dialect) {
    RandomTable.Table table = dialect.table(8, 100);
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int ignored) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    FileEncoder encoder =
        dialect.format().encoder(table.schema(), harness.context(dialect.options()));

    assertThatThrownBy(
            () -> {
              try (BatchSink sink = encoder.open(full)) {
                harness.append(sink, table.schema(), table.rows());
                sink.finish();
              }
            })
        .hasStackTraceContaining("No space left on device");
  }

  private Path write(Dialects.Dialect dialect, RandomTable.Table table) throws IOException {
    return harness.write(dialect.format(), table.schema(), table.rows(), dialect.options());
  }

  private List<List<Object>> read(
      Dialects.Dialect dialect, RandomTable.Table table, StructType wanted, Path file)
      throws IOException {
    FileSplit whole = FileSplit.whole(SourceHarness.input(file));
    return harness.read(dialect.format(), whole, request(dialect, table, wanted, List.of()));
  }

  private ReadRequest request(
      Dialects.Dialect dialect,
      RandomTable.Table table,
      StructType wanted,
      List<ColumnFilter> filters) {
    Options recorded = dialect.format().tableOptions(dialect.options());
    return new ReadRequest(table.schema(), wanted, filters, harness.context(recorded));
  }

  /** A random filter, and the same test in Java. */
  private record Probe(ColumnFilter filter, Predicate<Object> test) {
    static Probe of(Field column, Object bound, Random random) {
      if (bound == null) {
        return new Probe(new ColumnFilter.IsNull(column), Objects::isNull);
      }
      ColumnFilter.Operator[] operators = ColumnFilter.Operator.values();
      ColumnFilter.Operator operator = operators[random.nextInt(operators.length)];
      return new Probe(
          new ColumnFilter.Comparison(column, operator, bound),
          value -> value != null && operator.holds(order(value, bound)));
    }

    @SuppressWarnings("unchecked") // Both values have the column's type.
    private static int order(Object value, Object bound) {
      if (value instanceof String text) {
        return Arrays.compare(text.codePoints().toArray(), ((String) bound).codePoints().toArray());
      }
      return ((Comparable<Object>) value).compareTo(bound);
    }
  }
}
