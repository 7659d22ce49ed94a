package dev.sluice.formats;

import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that has a {@link SourceHarness} of its own. */
public abstract class SourceFixture {
  protected SourceHarness harness;
  protected Path folder;

  @BeforeEach
  void openHarness(@TempDir Path scratch) {
    folder = scratch;
    harness = new SourceHarness(scratch);
  }

  @AfterEach
  void closeHarness() {
    harness.close();
  }

  /** Columns from names and types in turn. */
  protected static StructType columns(Object... namesAndTypes) {
    List<Field> fields = new ArrayList<>();
    for (int index = 0; index < namesAndTypes.length; index += 2) {
      fields.add(new Field((String) namesAndTypes[index], (DataType) namesAndTypes[index + 1]));
    }
    return new StructType(fields);
  }

  protected static <T> List<T> generate(int count, IntFunction<T> row) {
    return IntStream.range(0, count).mapToObj(row).toList();
  }

  protected static ColumnFilter compare(
      StructType schema, String column, ColumnFilter.Operator operator, Object value) {
    return new ColumnFilter.Comparison(schema.field(schema.indexOf(column)), operator, value);
  }
}
