package dev.sluice.api.source;

import dev.sluice.api.error.Warnings;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import java.time.ZoneId;
import org.apache.arrow.memory.BufferAllocator;

/**
 * What a source gets from the statement that uses it.
 *
 * @param settings the session's settings, such as {@code spark.sql.parquet.compression.codec}
 * @param allocator owns every batch that the source makes
 */
public record SourceContext(
    Options options, Options settings, ZoneId zone, BufferAllocator allocator, Warnings warnings) {

  public SourceContext withOptions(Options newOptions) {
    return new SourceContext(newOptions, settings, zone, allocator, warnings);
  }

  /** The value of an option, or else of the setting that holds its default. */
  public <T> T option(Option<T> option, Option<T> setting) {
    return options.stated(option).orElseGet(() -> settings.get(setting));
  }

  /** The options over the settings: Spark lets {@code SET} give a library's options too. */
  public Options optionsOverSettings() {
    return settings.overriddenBy(options);
  }
}
