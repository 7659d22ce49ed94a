package dev.sluice.formats.orc;

import java.io.IOException;
import java.util.Arrays;
import org.apache.arrow.vector.FieldVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.jspecify.annotations.Nullable;

/** Copies the first {@code count} values of an ORC vector into an Arrow vector. */
@FunctionalInterface
interface Filler {
  void fill(FieldVector target, ColumnVector source, int count) throws IOException;

  /** A flag for each row, or null if none is NULL. */
  static boolean @Nullable [] nullsOf(ColumnVector source, int count) {
    if (source.noNulls || count == 0) {
      return null;
    }
    if (source.isRepeating) {
      Arrays.fill(source.isNull, 1, count, source.isNull[0]);
    }
    return source.isNull;
  }
}
