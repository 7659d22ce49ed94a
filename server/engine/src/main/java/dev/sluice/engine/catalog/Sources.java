package dev.sluice.engine.catalog;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.FileFormat;
import dev.sluice.engine.session.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The data sources on the class path. A user's own takes a name from one that is built in. */
public final class Sources {
  private static final Logger LOG = LoggerFactory.getLogger(Sources.class);

  private final Map<String, DataSource> byName = new HashMap<>();
  private final List<DataSource> all;

  public Sources() {
    this(Sources.class.getClassLoader());
  }

  Sources(ClassLoader classes) {
    all = load(classes);
    for (DataSource source : all) {
      register(source.name(), source);
      source.aliases().forEach(alias -> register(alias, source));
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

  /** The names of the sources that say what a path holds. */
  List<String> fileFormats() {
    return all.stream()
        .filter(FileFormat.class::isInstance)
        .map(DataSource::name)
        .filter(name -> !name.equals(AutoFolders.SOURCE))
        .sorted()
        .toList();
  }

  /** The settings of the engine, of its functions and of all sources. */
  public List<Option<?>> settings() {
    List<Option<?>> settings = new ArrayList<>(Settings.ALL);

    all.forEach(source -> settings.addAll(source.settings()));
    return settings;
  }

  /** Those that are built in come first, whatever the order of the class path. */
  private static List<DataSource> load(ClassLoader classes) {
    try {
      return ServiceLoader.load(DataSource.class, classes).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(
              Comparator.comparing(
                  source -> !source.getClass().getName().startsWith("dev.sluice.formats.")))
          .toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
      throw Condition.DATA_SOURCE_NOT_FOUND
          .error(
              "A source on the class path cannot be loaded: %s%s. Add the jars that it needs, or remove it.",
              e.getMessage(), cause)
          .causedBy(e);
    }
  }

  private void register(String name, DataSource source) {
    DataSource hidden = byName.put(Names.fold(name), source);
    if (hidden != null && !hidden.equals(source)) {
      LOG.warn(
          "The source {} is {}, which hides {}",
          name,
          source.getClass().getName(),
          hidden.getClass().getName());
    }
  }
}
