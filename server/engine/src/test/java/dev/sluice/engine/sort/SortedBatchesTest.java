package dev.sluice.engine.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.Cancellation;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortedBatchesTest {
  private static final StructType PAIR =
      StructType.of(new Field("text", Primitive.STRING), new Field("flag", Primitive.BOOLEAN));
  private static final StructType COLUMNS =
      StructType.of(
          new Field("position", Primitive.INT),
          new Field("small", Primitive.SMALLINT),
          new Field("big", Primitive.BIGINT),
          new Field("money", new DecimalType(30, 2)),
          new Field("text", Primitive.STRING),
          new Field("pairs", new ArrayType(PAIR)),
          new Field("map", new MapType(Primitive.INT, Primitive.STRING)),
          new Field("key", Primitive.STRING));
  private static final int KEY = COLUMNS.size() - 1;
  private static final StructType VALUES = new StructType(COLUMNS.fields().subList(0, KEY));
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final long MEGABYTE = 1 << 20;

  @TempDir Path folder;
  private final Random random = new Random(7);
  private final Cancellation cancellation = new Cancellation();

  @ParameterizedTest(name = "{0} rows with {1} keys in {2} MB")
  @CsvSource({
    "0, 1, 64",
    "1, 1, 64",
    "20, 5, 64",
    "9000, 7, 64",
    "9000, 1000000, 64",
    "40000, 50, 12",
    // More runs than one merge has room for.
    "120000, 1000000, 8"
  })
  void givesWhatAStableSortGives(int count, int keys, int megabytes) throws IOException {
    List<List<@Nullable Object>> rows = rows(count, keys);
    assertThat(sort(rows, megabytes, folder)).isEqualTo(inOrder(rows));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void longRowsThatComeTogetherAreCutIntoSmallBatches() throws IOException {
    List<List<@Nullable Object>> rows = rows(30_000, 3);
    for (int index = 0; index < rows.size(); index += 300) {
      rows.get(index).set(4, "x".repeat(100_000));
      rows.get(index).set(KEY, "FF");
    }
    assertThat(sort(rows, 32, folder)).isEqualTo(inOrder(rows));
  }

  @Test
  void aSortThatCannotSpillFailsAndFreesItsMemory() throws IOException {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    assertThat(sort(rows(100, 5), 64, notAFolder)).hasSize(100);
    assertThatThrownBy(() -> sort(rows(20_000, 5), 5, notAFolder))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("file");
  }

  @Test
  void aCancelledSortFreesItsMemory() {
    cancellation.cancel(Condition.OPERATION_CANCELED.error("Stop."));
    assertThatThrownBy(() -> sort(rows(20_000, 5), 5, folder)).hasMessageContaining("Stop.");
  }

  private List<List<@Nullable Object>> sort(
      List<List<@Nullable Object>> rows, int megabytes, Path spill) throws IOException {
    List<List<@Nullable Object>> sorted = new ArrayList<>();
    BufferAllocator allocator = new RootAllocator(megabytes * MEGABYTE);
    try (BatchReader input = RowReader.of(rows).inBatches(COLUMNS, allocator);
        SortedBatches batches = new SortedBatches(COLUMNS, allocator, spill, cancellation)) {
      for (VectorSchemaRoot batch = input.next(); batch != null; batch = input.next()) {
        batches.accept(batch);
      }
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        long bytes = batch.getFieldVectors().stream().mapToLong(FieldVector::getBufferSize).sum();
        assertThat(bytes).isLessThan(MEGABYTE);
        for (int row = 0; row < batch.getRowCount(); row++) {
          List<@Nullable Object> values =
              new ArrayList<>(Cells.getRow(batch.getFieldVectors(), VALUES, row));
          values.add(
              HEX.formatHex((byte[]) Cells.get(batch.getVector(KEY), Primitive.BINARY, row)));
          sorted.add(values);
        }
      }
    } finally {
      assertThat(allocator.getAllocatedMemory()).isZero();
    }
    return sorted;
  }

  private static List<List<@Nullable Object>> inOrder(List<List<@Nullable Object>> rows) {
    return rows.stream().sorted(Comparator.comparing(row -> (String) row.get(KEY))).toList();
  }

  private List<List<@Nullable Object>> rows(int count, int keys) {
    return IntStream.range(0, count).mapToObj(position -> row(position, keys)).toList();
  }

  private List<@Nullable Object> row(int position, int keys) {
    int key = random.nextInt(keys);
    return Arrays.asList(
        position,
        // Some blocks have NULLs in this column, and some have none.
        position % 10_000 == 5 ? null : (short) random.nextInt(),
        orNull(random.nextLong()),
        orNull(BigDecimal.valueOf(random.nextLong(), 2).multiply(BigDecimal.valueOf(999))),
        text(),
        orNull(Stream.generate(this::pair).limit(random.nextInt(3)).toList()),
        orNull(new MapValue(List.of(position), Arrays.asList(text()))),
        HEX.formatHex(("é".repeat(key % 11) + key + ".").getBytes(StandardCharsets.UTF_8)));
  }

  private @Nullable List<@Nullable Object> pair() {
    return orNull(Arrays.asList(text(), orNull(random.nextBoolean())));
  }

  private @Nullable String text() {
    return orNull(Integer.toString(random.nextInt(100)).repeat(random.nextInt(20)));
  }

  private <T> @Nullable T orNull(T value) {
    return random.nextInt(5) == 0 ? null : value;
  }
}
