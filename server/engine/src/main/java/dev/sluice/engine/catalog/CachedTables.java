package dev.sluice.engine.catalog;

import dev.sluice.engine.duckdb.KeptRows;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The tables and views that {@code CACHE TABLE} has named, by their full names in lower case. */
public final class CachedTables {
  private final Map<List<String>, KeptRows> byName = new ConcurrentHashMap<>();

  void add(List<String> name, Supplier<KeptRows> rows) {
    byName.computeIfAbsent(name, absent -> rows.get());
  }

  Optional<KeptRows> find(List<String> name) {
    return Optional.ofNullable(byName.get(name));
  }

  public void removeIf(Predicate<List<String>> test) {
    for (List<String> name : List.copyOf(byName.keySet())) {
      if (test.test(name)) {
        Optional.ofNullable(byName.remove(name)).ifPresent(KeptRows::close);
      }
    }
  }

  /** Has all rows read again at their next use. */
  public void discardRows() {
    byName.values().forEach(KeptRows::discard);
  }
}
