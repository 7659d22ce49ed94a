package dev.sluice.engine.scan;

import dev.sluice.api.option.Option;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.SourceContext;
import dev.sluice.engine.session.Settings;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The options that every file source has. */
public final class FileOptions {
  public static final Option<String> PATH = Option.text("path").doc("A file, a folder or a glob.");
  public static final Option<String> BASE_PATH =
      reading(
          Option.text("basePath"),
          "The folder from which `name=value` folders count as columns, if it lies above the"
              + " path.");
  static final Option<Pattern> GLOB_FILTER =
      reading(
          Option.of("pathGlobFilter", "a glob", Glob::compile),
          "Reads only the files whose names match.");
  public static final Option<Boolean> RECURSIVE =
      reading(
          Option.flag("recursiveFileLookup").defaultsTo("false"),
          "Reads the files of all sub-folders, and makes no partition columns.");
  static final Option<LocalDateTime> MODIFIED_BEFORE =
      reading(time("modifiedBefore"), "Reads only the files last changed before this time.");
  static final Option<LocalDateTime> MODIFIED_AFTER =
      reading(time("modifiedAfter"), "Reads only the files last changed after this time.");
  static final Option<ZoneId> TIME_ZONE =
      Option.of("timeZone", Settings.TIME_ZONE.accepts(), Settings.TIME_ZONE.parser())
          .doc(
              "The zone of these times and of timestamps in folder names. The session's by"
                  + " default.");
  private static final Option<Boolean> IGNORE_CORRUPT =
      reading(
          Option.flag("ignoreCorruptFiles"),
          "Skips the rest of a file that cannot be read, with a warning.");
  private static final Option<Boolean> IGNORE_MISSING =
      reading(
          Option.flag("ignoreMissingFiles"),
          "Skips a file that is deleted after it was listed, with a warning.");

  public static final List<Option<?>> ALL =
      List.of(
          PATH,
          BASE_PATH,
          GLOB_FILTER,
          RECURSIVE,
          MODIFIED_BEFORE,
          MODIFIED_AFTER,
          TIME_ZONE,
          IGNORE_CORRUPT,
          IGNORE_MISSING);

  private FileOptions() {}

  static boolean ignoresCorruptFiles(SourceContext context) {
    return context
        .options()
        .stated(IGNORE_CORRUPT)
        .orElseGet(() -> context.settings().get(Settings.IGNORE_CORRUPT_FILES));
  }

  static boolean ignoresMissingFiles(SourceContext context) {
    return context
        .options()
        .stated(IGNORE_MISSING)
        .orElseGet(() -> context.settings().get(Settings.IGNORE_MISSING_FILES));
  }

  public static ZoneId zone(SourceContext context) {
    return context.options().stated(TIME_ZONE).orElse(context.zone());
  }

  /** Whether the options let a file be read. An empty file has no rows in any format. */
  static Predicate<FileEntry> filter(SourceContext context) {
    Optional<Pattern> names = context.options().stated(GLOB_FILTER);
    Instant before = instant(MODIFIED_BEFORE, context).orElse(Instant.MAX);
    Instant after = instant(MODIFIED_AFTER, context).orElse(Instant.MIN);
    return file ->
        file.length() > 0
            && file.modified().isBefore(before)
            && file.modified().isAfter(after)
            && (names.isEmpty() || names.get().matcher(file.location().name()).matches());
  }

  private static Optional<Instant> instant(Option<LocalDateTime> option, SourceContext context) {
    return context.options().stated(option).map(time -> time.atZone(zone(context)).toInstant());
  }

  private static Option<LocalDateTime> time(String name) {
    return Option.of(
        name,
        "a time such as 2024-06-01T13:00:00",
        text -> {
          String time = text.trim().replace(' ', 'T');
          return time.contains("T")
              ? LocalDateTime.parse(time)
              : LocalDate.parse(time).atStartOfDay();
        });
  }

  private static <T> Option<T> reading(Option<T> option, String doc) {
    return option.scope(Option.Scope.READ).doc(doc);
  }
}
