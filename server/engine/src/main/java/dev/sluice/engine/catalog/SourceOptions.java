package dev.sluice.engine.catalog;

import dev.sluice.api.error.Warnings;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.FileFormat;
import dev.sluice.engine.scan.FileOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Holds the options that a user states against those that a source declares. */
public final class SourceOptions {
  private SourceOptions() {}

  /** Refuses a bad value, and warns of each name that the source does not know. */
  public static void check(DataSource source, Options options, Warnings warnings) {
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

  /** The recorded options but for those that are stated anew, under whichever of their names. */
  public static Options withoutRestated(DataSource source, Options recorded, Options stated) {
    Options rest = recorded;
    for (Option<?> option : source.options()) {
      if (stated.stated(option).isPresent()) {
        for (String name : option.names()) {
          rest = rest.without(name);
        }
      }
    }
    return rest;
  }
}
