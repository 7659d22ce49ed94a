package dev.sluice.engine.duckdb;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.Cancellation;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.memory.RootAllocator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A fault in the lowering must end in an error, and never in memory read as the wrong type. */
class ChunkTypesTest {
  static Stream<Arguments> mismatches() {
    return Stream.of(
        Arguments.of("CAST(1 AS INTEGER)", Primitive.BIGINT),
        Arguments.of("CAST(1 AS DECIMAL(18,2))", new DecimalType(19, 2)),
        Arguments.of("CAST(1 AS DECIMAL(18,3))", new DecimalType(18, 2)),
        Arguments.of("[1]", new ArrayType(Primitive.STRING)),
        Arguments.of("MAP {'a': 1}", new MapType(Primitive.STRING, Primitive.BIGINT)),
        Arguments.of("{a: 1, b: 2}", StructType.of(new Field("a", Primitive.INT))),
        Arguments.of("{a: 1}", StructType.of(new Field("a", Primitive.DATE))));
  }

  @ParameterizedTest
  @MethodSource("mismatches")
  void aVectorOfAnotherTypeIsRefused(String value, DataType type, @TempDir Path folder) {
    try (Database database = Database.open(64 << 20, folder, List.of());
        RootAllocator allocator = new RootAllocator();
        DuckQuery query = new DuckQuery(database, allocator, new Cancellation())) {
      query.start("SELECT " + value, StructType.of(new Field("v", type)));

      assertThatThrownBy(query::next).hasMessageStartingWith("DuckDB gave ");
    }
  }
}
