package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.FileLimits;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads one leaf column, some whole rows at a time, into levels and values. */
final class LeafCursor {
  private static final int LOOKAHEAD = 1024;

  private final FileColumn.Leaf leaf;
  private final StoredValues values;
  private int[] definitions = new int[0];
  private int[] repetitions = new int[0];
  private int count;

  LeafCursor(FileColumn.Leaf leaf) {
    this.leaf = leaf;
    this.values = new StoredValues(leaf.stored());
  }

  FileColumn.Leaf leaf() {
    return leaf;
  }

  /** The number of entries that the last rows had. */
  int count() {
    return count;
  }

  int[] definitions() {
    return definitions;
  }

  int[] repetitions() {
    return repetitions;
  }

  StoredValues values() {
    return values;
  }

  /** Starts on a row group. */
  Chunk open(Pages pages) {
    return new Chunk(pages);
  }

  private void reserve(int more) throws IOException {
    if (more > definitions.length - count) {
      FileLimits.checkElements((long) count + more);
      int capacity = Math.max(count + more, definitions.length * 2);
      definitions = Arrays.copyOf(definitions, capacity);
      repetitions = Arrays.copyOf(repetitions, capacity);
    }
  }

  /** Adds entries whose repetition levels are already in place. */
  private void take(Pages.Page page, int size) throws IOException {
    page.definitions().read(definitions, count, size);
    int defined = leaf.level();
    int valueCount = 0;
    for (int entry = count; entry < count + size; entry++) {
      valueCount += definitions[entry] >= defined ? 1 : 0;
    }
    if (valueCount > 0) {
      page.values().read(values, valueCount);
    }
    count += size;
  }

  /** The place of the cursor in one row group. */
  final class Chunk {
    private final Pages pages;
    private Pages.@Nullable Page page;
    private int leftInPage;

    /** Only the next row's first repetition level shows where a row ends. */
    private final int[] ahead = new int[leaf.column().getMaxRepetitionLevel() > 0 ? LOOKAHEAD : 0];

    private int aheadStart;
    private int aheadEnd;

    private Chunk(Pages pages) {
      this.pages = pages;
    }

    /** Replaces the cursor's entries by those of the next rows. */
    void read(int rows) throws IOException {
      count = 0;
      values.clear();
      if (ahead.length > 0) {
        readRepeated(rows);
        return;
      }
      reserve(rows);
      while (count < rows) {
        Pages.Page current = currentPage();
        int size = Math.min(rows - count, leftInPage);
        take(current, size);
        leftInPage -= size;
      }
    }

    /** Checks that the last row of the row group was the last of this column. */
    void finish() throws IOException {
      if (leftInPage > 0 || pages.hasNext()) {
        throw pages.damaged("has more values than the file has rows");
      }
    }

    private void readRepeated(int rows) throws IOException {
      int started = 0;
      while (started < rows || leftInPage > 0 || pages.hasNext()) {
        Pages.Page current = currentPage();
        if (aheadStart == aheadEnd) {
          aheadStart = 0;
          aheadEnd = Math.min(ahead.length, leftInPage);
          current.repetitions().read(ahead, 0, aheadEnd);
        }
        if (count == 0 && ahead[aheadStart] != 0) {
          throw pages.damaged("starts in the middle of a list");
        }
        int end = aheadStart;
        for (; end < aheadEnd && (ahead[end] != 0 || started < rows); end++) {
          started += ahead[end] == 0 ? 1 : 0;
        }
        int size = end - aheadStart;
        reserve(size);
        System.arraycopy(ahead, aheadStart, repetitions, count, size);
        take(current, size);
        leftInPage -= size;
        aheadStart = end;
        if (end < aheadEnd) {
          return;
        }
      }
    }

    private Pages.Page currentPage() throws IOException {
      while (page == null || leftInPage == 0) {
        page = pages.next();
        leftInPage = page.size();
      }
      return page;
    }
  }
}
