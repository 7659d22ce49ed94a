package dev.sluice.api.source;

import dev.sluice.api.error.Warnings;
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
}
