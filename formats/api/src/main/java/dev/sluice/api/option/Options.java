package dev.sluice.api.option;

import dev.sluice.api.internal.Names;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Immutable option values as the user gave them. Names match in any case and keep their order. */
public final class Options {
  public static final Options NONE = new Options(Map.of());

  private final Map<String, Map.Entry<String, String>> byFoldedName;

  private Options(Map<String, Map.Entry<String, String>> byFoldedName) {
    this.byFoldedName = byFoldedName;
  }

  public static Options of(Map<String, String> values) {
    Map<String, Map.Entry<String, String>> entries = new LinkedHashMap<>();
    values.forEach((name, value) -> entries.put(Names.fold(name), Map.entry(name, value)));
    return new Options(entries);
  }

  /** The stated value, or else the option's default. The option must have one. */
  public <T> T get(Option<T> option) {
    return stated(option).orElseGet(() -> option.parse(option.defaultText().orElseThrow()));
  }

  /** The value that the user stated under any of the option's names. */
  public <T> Optional<T> stated(Option<T> option) {
    // A loop, since each file of a scan asks for dozens of options.
    for (String name : option.names()) {
      Optional<String> text = text(name);
      if (text.isPresent()) {
        return text.map(option::parse);
      }
    }
    return Optional.empty();
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(byFoldedName.get(Names.fold(name))).map(Map.Entry::getValue);
  }

  public Options with(String name, String value) {
    return overriddenBy(of(Map.of(name, value)));
  }

  public Options without(String name) {
    Map<String, Map.Entry<String, String>> rest = new LinkedHashMap<>(byFoldedName);
    rest.remove(Names.fold(name));
    return new Options(rest);
  }

  public Options overriddenBy(Options others) {
    Map<String, Map.Entry<String, String>> merged = new LinkedHashMap<>(byFoldedName);
    merged.putAll(others.byFoldedName);
    return new Options(merged);
  }

  /** A copy of the values, under their names as written. */
  public Map<String, String> asMap() {
    Map<String, String> values = new LinkedHashMap<>();
    byFoldedName.values().forEach(entry -> values.put(entry.getKey(), entry.getValue()));
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options options && byFoldedName.equals(options.byFoldedName);
  }

  @Override
  public int hashCode() {
    return byFoldedName.hashCode();
  }

  /** Names only: a value may be a password. */
  @Override
  public String toString() {
    return "Options" + byFoldedName.keySet();
  }
}
