package dev.sluice.api.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;

class LayoutTest {
  @Test
  void anyNameAndValueSurviveTheirFolder() {
    Random random = new Random(1);
    Supplier<String> text =
        () ->
            random
                .ints(1 + random.nextInt(8), 0, 300)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    for (int round = 0; round < 2000; round++) {
      PartitionPaths.Level level = new PartitionPaths.Level(text.get(), text.get());
      String folder = PartitionPaths.folderName(level.column(), level.value());
      assertThat(folder).doesNotContain("/", "\0");
      assertThat(PartitionPaths.parse(folder)).contains(level);
    }
  }

  @Test
  void aMalformedEscapeStaysAsWritten() {
    assertThat(PartitionPaths.unescape("9%zz%41%4")).isEqualTo("9%zzA%4");
  }

  @Test
  void aFileNameTellsItsBucket() {
    String name = FileNames.dataFile(3, new UUID(1, 2), OptionalInt.of(17), 0, ".snappy.parquet");
    assertThat(name)
        .isEqualTo("part-00003-00000000-0000-0001-0000-000000000002_00017.c000.snappy.parquet");
    assertThat(FileNames.bucketOf(name)).hasValue(17);
    assertThat(FileNames.bucketOf(name.replace("_00017", ""))).isEmpty();
  }

  /** The answers for single values are held against Spark's by the SQL scripts. */
  @Test
  void aVectorHashesAsItsValuesDo() {
    StructType columns =
        new StructType(
            Stream.of(
                    Primitive.INT,
                    Primitive.TIMESTAMP,
                    new DecimalType(18, 2),
                    new DecimalType(19, 2),
                    Primitive.STRING,
                    Primitive.DOUBLE)
                .map(type -> new Field("", type))
                .toList());
    List<List<Object>> rows =
        List.of(
            List.of(
                -1,
                Long.MIN_VALUE,
                new BigDecimal("-99.99"),
                new BigDecimal("-99.99"),
                "né雨",
                -0.0),
            Collections.nCopies(columns.size(), null),
            List.of(42, 1L, new BigDecimal("1.50"), new BigDecimal("0.00"), "", Double.NaN));
    try (BufferAllocator allocator = new RootAllocator();
        VectorSchemaRoot batch = ArrowTypes.newBatch(columns, allocator)) {
      int[] ofVectors = new int[rows.size()];
      Arrays.fill(ofVectors, BucketHash.SEED);
      IntStream.range(0, rows.size())
          .forEach(row -> Cells.setRow(batch.getFieldVectors(), columns, row, rows.get(row)));
      batch.setRowCount(rows.size());
      IntStream.range(0, columns.size())
          .forEach(
              column ->
                  BucketHash.hash(
                      batch.getVector(column), columns.field(column).type(), ofVectors));
      assertThat(ofVectors)
          .containsExactly(
              rows.stream()
                  .mapToInt(row -> BucketHash.hash(row, columns, BucketHash.SEED))
                  .toArray());
    }
  }
}
