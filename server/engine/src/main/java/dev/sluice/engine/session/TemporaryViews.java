package dev.sluice.engine.session;

import dev.sluice.api.internal.Names;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The temporary views of a session, or the global ones. Names match in any case. */
public final class TemporaryViews {
  public static final String GLOBAL_DATABASE = "global_temp";

  private final ConcurrentNavigableMap<String, TemporaryView> views = new ConcurrentSkipListMap<>();

  public Optional<TemporaryView> find(String name) {
    return Optional.ofNullable(views.get(Names.fold(name)));
  }

  /** Adds a view unless its name is taken, and says whether it did. */
  public boolean add(TemporaryView view) {
    return views.putIfAbsent(Names.fold(view.name()), view) == null;
  }

  /** Adds a view in place of any of the same name. */
  public void replace(TemporaryView view) {
    views.put(Names.fold(view.name()), view);
  }

  /** Says whether there was such a view. */
  public boolean remove(String name) {
    return views.remove(Names.fold(name)) != null;
  }

  /** All of them, by name. */
  public List<TemporaryView> all() {
    return List.copyOf(views.values());
  }
}
