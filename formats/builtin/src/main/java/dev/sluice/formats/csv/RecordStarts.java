package dev.sluice.formats.csv;

import dev.sluice.formats.columnar.RecentFiles;
import dev.sluice.formats.textual.ByteWindow;
import dev.sluice.formats.textual.TextFile;
import java.io.IOException;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * Finds where the splits of a file begin. A line break may be inside quotes, and only the text
 * before it can tell, so the file is skimmed from the last known start of a record, once.
 */
final class RecordStarts {
  private static final RecentFiles<ConcurrentMap<Reading, RecordStarts>> RECENT =
      new RecentFiles<>();

  /**
   * While skimming, a start is remembered about this often, for splits that are asked for later.
   */
  private static final long STEP_BYTES = 256 << 10;

  private record Reading(CsvDialect dialect, int leadingRecords) {}

  private final NavigableSet<Long> known = new TreeSet<>();

  /** The offset of the first row of data at or after an offset. Offset 0 stands for itself. */
  static long atOrAfter(long offset, CsvLayout layout) throws IOException {
    TextFile file = layout.file();
    if (offset == 0 || offset >= file.length()) {
      return Math.min(offset, file.length());
    }
    Reading reading = new Reading(layout.dialect(), layout.leadingRecords());
    return RECENT
        .get(file.input(), ConcurrentHashMap::new)
        .computeIfAbsent(reading, key -> new RecordStarts())
        .find(offset, layout);
  }

  private synchronized long find(long offset, CsvLayout layout) throws IOException {
    Long nearest = known.floor(offset);
    long from = nearest == null ? layout.file().textOffset() : nearest;
    try (CsvScanner scanner =
        new CsvScanner(new ByteWindow(layout.file().openRaw(from)), layout.dialect())) {
      CsvLayout.skip(scanner, nearest == null ? layout.leadingRecords() : 0);
      long remembered = from;
      long previous = -1;
      while (scanner.skip()) {
        long start = from + scanner.offset();
        if (start >= offset) {
          if (previous >= 0) {
            known.add(previous);
          }
          return start;
        }
        if (start - remembered > STEP_BYTES) {
          known.add(start);
          remembered = start;
        }
        previous = start;
      }
      return layout.file().length();
    }
  }
}
