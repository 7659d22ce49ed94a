package dev.sluice.engine.session;

import dev.sluice.api.error.Warnings;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.SourceContext;
import org.apache.arrow.memory.BufferAllocator;

/** What a task has at hand on the machine where it runs. */
public record TaskSite(Storage storage, BufferAllocator allocator, Warnings warnings) {
  public SourceContext sourceContext(Options options, Options settings) {
    return new SourceContext(
        options, settings, settings.get(Settings.TIME_ZONE), allocator, warnings);
  }
}
