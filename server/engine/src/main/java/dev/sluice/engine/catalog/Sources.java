package dev.sluice.engine.catalog;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Warnings;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.FileFormat;
import dev.sluice.engine.duckdb.function.collection.CollectionSettings;
import dev.sluice.engine.duckdb.function.time.TimeSettings;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The data sources on the class path. */
public final class Sources {
  private final Map<String, DataSource> byName = new HashMap<>();
  private final List<DataSource> all;

  public Sources() {
    all =
        ServiceLoader.load(DataSource.class, Sources.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .toList();
    for (DataSource source : all) {
      byName.put(Names.fold(source.name()), source);
      source.aliases().forEach(alias -> byName.put(Names.fold(alias), source));
    }
  }

  public Optional<DataSource> find(String name) {
    return Optional.ofNullable(byName.get(Names.fold(name)));
  }

  public DataSource named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                Condition.DATA_SOURCE_NOT_FOUND.error(
                    "There is no data source %s. The sources are %s.",
                    Names.quote(name),
                    all.stream().map(DataSource::name).sorted().collect(Collectors.joining(", "))));
  }

  /** The settings of the engine, of its functions and of all sources. */
  public List<Option<?>> settings() {
    List<Option<?>> settings = new ArrayList<>(Settings.ALL);
    Collections.addAll(
        settings,
        CollectionSettings.DUPLICATE_KEYS,
        CollectionSettings.LEGACY_SIZE_OF_NULL,
        CollectionSettings.LEGACY_NEGATIVE_INSERT,
        TimeSettings.PARSER_POLICY);
    all.forEach(source -> settings.addAll(source.settings()));
    return settings;
  }

  /** Refuses a bad value, and warns of each name that the source does not know. */
  public static void checkOptions(DataSource source, Options options, Warnings warnings) {
    List<Option<?>> known = new ArrayList<>(source.options());
    if (source instanceof FileFormat) {
      known.addAll(FileOptions.ALL);
    }
    known.forEach(options::stated);
    List<String> names = known.stream().flatMap(option -> option.names().stream()).toList();
    for (String name : options.asMap().keySet()) {
      if (names.stream().noneMatch(name::equalsIgnoreCase)
          && source.optionPrefixes().stream()
              .noneMatch(prefix -> Names.fold(name).startsWith(Names.fold(prefix)))) {
        String hint =
            Names.nearest(name, names, 1).stream()
                .map(nearest -> " Did you mean " + Names.quote(nearest) + "?")
                .collect(Collectors.joining());
        warnings.add(
            "The source " + source.name() + " has no option " + Names.quote(name) + "." + hint);
      }
    }
  }
}
