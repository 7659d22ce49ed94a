package dev.sluice.formats.textual;

import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.formats.columnar.RecentFiles;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * Counts the lines before a split, so that a message can give a line's number in its file. That
 * takes a pass over the file, which is made only when there is a message, and only once.
 */
final class LineCounts {
  private static final RecentFiles<ConcurrentMap<Optional<String>, LineCounts>> RECENT =
      new RecentFiles<>();

  /** While counting, the count is remembered this often, for splits that are asked for later. */
  private static final long STEP_LINES = 10_000;

  /** The number of lines before the line that starts at each offset. */
  private final NavigableMap<Long, Long> known = new TreeMap<>(Map.of(0L, 0L));

  /** The number of lines that start before an offset of a splittable file. */
  static long before(long offset, InputFile file, SourceContext context) throws IOException {
    if (offset == 0) {
      return 0;
    }
    Optional<String> lineSep = context.options().stated(TextOptions.LINE_SEP);
    return RECENT
        .get(file, ConcurrentHashMap::new)
        .computeIfAbsent(lineSep, key -> new LineCounts())
        .count(offset, new TextFile(file, context), new LineEnd(lineSep));
  }

  private synchronized long count(long offset, TextFile file, LineEnd lineEnd) throws IOException {
    Map.Entry<Long, Long> nearest = Objects.requireNonNull(known.floorEntry(offset));
    long from = nearest.getKey();
    long count = nearest.getValue();
    try (Lines lines = new Lines(new ByteWindow(file.openRaw(from)), lineEnd)) {
      while (lines.next() && from + lines.offset() < offset) {
        if (count % STEP_LINES == 0) {
          known.put(from + lines.offset(), count);
        }
        count++;
      }
    }
    return count;
  }
}
