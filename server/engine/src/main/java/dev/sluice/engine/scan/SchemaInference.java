package dev.sluice.engine.scan;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Asks a format what its files hold, and keeps the answer for as long as they stay the same. */
final class SchemaInference {
  private static final long MAX_FILES = 150_000;

  /**
   * The format that reads the files, the options with the detected ones, and the columns if they
   * were asked for and could be told.
   */
  record Findings(
      FileFormat format, Options options, Optional<StructType> schema, List<String> warnings) {}

  /** How much to find out. */
  enum Goal {
    /** A single declared column has no separator to detect, whatever its values hold. */
    FORMAT,
    OPTIONS,
    OPTIONS_AND_COLUMNS
  }

  private record Key(
      String format, Goal goal, List<FileEntry> files, Options options, Options settings) {}

  private final Cache<Key, Findings> cache =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_FILES)
          .<Key, Findings>weigher((key, findings) -> 100 + key.files().size())
          .build();

  Findings find(
      FileFormat format,
      List<InputFile> files,
      Goal goal,
      SourceContext context,
      Cancellation cancellation) {
    List<FileEntry> entries = files.stream().map(InputFile::entry).toList();
    Key key = new Key(format.name(), goal, entries, context.options(), context.settings());
    Findings findings = cache.getIfPresent(key);
    if (findings == null) {
      boolean keep = entries.stream().allMatch(Listings::isSettled);
      findings = examine(format, files, goal, context, cancellation);
      if (keep) {
        cache.put(key, findings);
      }
    }
    findings.warnings().forEach(context.warnings()::add);
    return findings;
  }

  private static Findings examine(
      FileFormat format,
      List<InputFile> files,
      Goal goal,
      SourceContext context,
      Cancellation cancellation) {
    try {
      return ask(format, files, goal, context);
    } catch (IOException | RuntimeException failure) {
      cancellation.check();
      // The failure does not say which file caused it, so each is tried alone.
      List<InputFile> readable = new ArrayList<>();
      for (InputFile file : files) {
        cancellation.check();
        try {
          ask(format, List.of(file), goal, context);
          readable.add(file);
        } catch (IOException | RuntimeException e) {
          ReadFailures.skipOrThrow(file.entry().location(), e, context);
        }
      }
      if (readable.size() == files.size()) {
        throw UserErrors.of(failure);
      }
      return examine(format, readable, goal, context, cancellation);
    }
  }

  private static Findings ask(
      FileFormat format, List<InputFile> files, Goal goal, SourceContext context)
      throws IOException {
    Queue<String> warnings = new ConcurrentLinkedQueue<>();
    SourceContext recording =
        new SourceContext(
            context.options(),
            context.settings(),
            context.zone(),
            context.allocator(),
            warnings::add);
    FileFormat reader = format.forFiles(files, recording);
    Options options =
        goal == Goal.FORMAT ? context.options() : reader.detectOptions(files, recording);
    Optional<StructType> schema =
        goal != Goal.OPTIONS_AND_COLUMNS
            ? Optional.empty()
            : reader.inferSchema(files, recording.withOptions(options));
    return new Findings(reader, options, schema, List.copyOf(warnings));
  }

  void forget() {
    cache.invalidateAll();
  }
}
