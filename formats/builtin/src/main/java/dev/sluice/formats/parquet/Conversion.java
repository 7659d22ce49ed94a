package dev.sluice.formats.parquet;

import java.io.IOException;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/** Turns the stored values of a leaf into a vector of the wanted type. */
@FunctionalInterface
interface Conversion {
  /** Fills {@code slots} places, of which those that are not NULL take the values in order. */
  void fill(FieldVector vector, StoredValues values, boolean @Nullable [] isNull, int slots)
      throws IOException;
}
