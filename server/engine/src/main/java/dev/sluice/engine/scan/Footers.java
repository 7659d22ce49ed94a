package dev.sluice.engine.scan;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.api.internal.summary.FileSummary;
import dev.sluice.api.internal.summary.SummarizingFormat;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import java.io.IOException;
import java.util.Optional;

/** Keeps what formats have said of their files. */
final class Footers {
  private static final long MAX_COLUMNS = 300_000;

  private record Key(String format, FileEntry file, Options options, Options settings) {}

  private final Cache<Key, FileSummary> cache =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_COLUMNS)
          .<Key, FileSummary>weigher((key, summary) -> 4 + summary.columnNames().size())
          .build();

  /** Empty if the file cannot be summarized. Reading it will then say what is wrong. */
  Optional<FileSummary> summary(SummarizingFormat format, InputFile file, SourceContext context) {
    Key key = new Key(format.name(), file.entry(), context.options(), context.settings());
    FileSummary summary = cache.getIfPresent(key);
    if (summary == null) {
      boolean keep = Listings.isSettled(file.entry());
      try {
        summary = format.summarize(file, context);
      } catch (IOException | RuntimeException e) {
        return Optional.empty();
      }
      if (keep) {
        cache.put(key, summary);
      }
    }
    return Optional.of(summary);
  }

  void forget() {
    cache.invalidateAll();
  }
}
