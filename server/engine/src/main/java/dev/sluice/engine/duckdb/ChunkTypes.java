package dev.sluice.engine.duckdb;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import java.nio.ByteBuffer;

/** Checks DuckDB's vectors against the types by which their memory is about to be read. */
final class ChunkTypes {
  private ChunkTypes() {}

  static void check(ByteBuffer chunk, StructType columns) {
    for (int index = 0; index < columns.size(); index++) {
      check(CApi.column(chunk, index), columns.field(index).type());
    }
  }

  private static void check(ByteBuffer vector, DataType type) {
    CApi.VectorType actual = CApi.typeOf(vector);
    if (!actual.equals(expected(type))) {
      throw new IllegalStateException("DuckDB gave " + actual + " for " + type.sql());
    }
    if (type instanceof ArrayType array) {
      check(CApi.elements(vector), array.element());
    } else if (type instanceof MapType map) {
      check(CApi.structField(CApi.elements(vector), 0), map.key());
      check(CApi.structField(CApi.elements(vector), 1), map.value());
    } else if (type instanceof StructType struct) {
      for (int index = 0; index < struct.size(); index++) {
        check(CApi.structField(vector, index), struct.field(index).type());
      }
    }
  }

  private static CApi.VectorType expected(DataType type) {
    int id = typeId(type);
    if (type instanceof DecimalType decimal) {
      return new CApi.VectorType(id, decimal.precision(), decimal.scale(), 0);
    }
    // An empty struct has one field all the same, since DuckDB has no struct without.
    int fields = type instanceof StructType struct ? Math.max(1, struct.size()) : 0;
    return new CApi.VectorType(id, 0, 0, fields);
  }

  /** The number that the C API's {@code duckdb_type} has for {@link DuckSql#type}. */
  private static int typeId(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN -> 1;
      case TINYINT -> 2;
      case SMALLINT -> 3;
      case NULL, INT, YEAR_MONTH_INTERVAL -> 4;
      case BIGINT, DAY_TIME_INTERVAL -> 5;
      case FLOAT -> 10;
      case DOUBLE -> 11;
      case TIMESTAMP, TIMESTAMP_NTZ -> 12;
      case DATE -> 13;
      case CALENDAR_INTERVAL -> 15;
      case STRING -> 17;
      case BINARY -> 18;
      case DECIMAL -> 19;
      case ARRAY -> 24;
      case STRUCT -> CApi.STRUCT_TYPE;
      case MAP -> 26;
    };
  }
}
