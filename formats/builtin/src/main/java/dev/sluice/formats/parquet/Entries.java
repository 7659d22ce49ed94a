package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.ArrowInput;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.apache.arrow.vector.FieldVector;

/**
 * The entries that some rows give each leaf under one node of the schema.
 *
 * @param rows for each entry its row in the node's vector. A negative number {@code ~level} means
 *     that the entry ended above the node, at a NULL or an empty list, with that definition level
 * @param repetitions for each entry the depth of the list in which it goes on, or 0 for a new row
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of scratch arrays, never compared.
record Entries(int count, int[] rows, int[] repetitions) {
  static Entries ofRows(int start, int count) {
    int[] rows = new int[count];
    Arrays.setAll(rows, index -> start + index);
    return new Entries(count, rows, new int[count]);
  }

  /** Ends the entries at which an optional vector is NULL, with definition level {@code level}. */
  Entries endAtNulls(FieldVector vector, int level) {
    ByteBuffer validity = ArrowInput.validity(vector);
    int[] next = new int[count];
    for (int entry = 0; entry < count; entry++) {
      int row = rows[entry];
      next[entry] = row < 0 || ArrowInput.isSet(validity, row) ? row : ~level;
    }
    return new Entries(count, next, repetitions);
  }

  /** Replaces each list by its elements. An empty one ends with definition level {@code level}. */
  Entries expand(FieldVector lists, int level, int depth) {
    IntBuffer offsets = ArrowInput.offsets(lists);
    int total = 0;
    for (int entry = 0; entry < count; entry++) {
      int row = rows[entry];
      total += row < 0 ? 1 : Math.max(1, offsets.get(row + 1) - offsets.get(row));
    }
    int[] elements = new int[total];
    int[] levels = new int[total];
    Arrays.fill(levels, depth);
    int next = 0;
    for (int entry = 0; entry < count; entry++) {
      int row = rows[entry];
      levels[next] = repetitions[entry];
      if (row < 0 || offsets.get(row) == offsets.get(row + 1)) {
        elements[next++] = row < 0 ? row : ~level;
        continue;
      }
      for (int element = offsets.get(row); element < offsets.get(row + 1); element++) {
        elements[next++] = element;
      }
    }
    return new Entries(total, elements, levels);
  }
}
