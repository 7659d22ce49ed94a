package dev.sluice.formats.columnar;

import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.InputFile;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;

/** Remembers something of the last few files, until they change or memory runs short. */
public final class RecentFiles<T> {
  private static final int SIZE = 16;

  private final Map<FileEntry, SoftReference<T>> recent = new LinkedHashMap<>();

  /** The remembered value, or else what {@code load} gives. Threads may load one file twice. */
  public T get(InputFile file, Damage.Work<T> load) throws IOException {
    synchronized (recent) {
      SoftReference<T> remembered = recent.get(file.entry());
      T value = remembered == null ? null : remembered.get();
      if (value != null) {
        return value;
      }
    }
    T value = load.run();
    synchronized (recent) {
      recent.put(file.entry(), new SoftReference<>(value));
      if (recent.size() > SIZE) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    return value;
  }
}
