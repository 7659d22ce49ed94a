package dev.sluice.engine.scan;

import dev.sluice.api.error.Warnings;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.SourceContext;
import dev.sluice.engine.commit.Snapshot;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Plan;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.jspecify.annotations.Nullable;

/** What a scan needs of the statement that it is part of. */
public interface ScanContext {
  Scanning scanning();

  SourceContext sourceContext(Options options);

  Binder binder();

  Snapshot snapshot();

  BufferAllocator allocator();

  Warnings warnings();

  Cancellation cancellation();

  /** Runs a small query to its end. */
  List<List<@Nullable Object>> rows(Plan plan);

  /** Closes something when the statement ends. */
  void closeAtEnd(AutoCloseable resource);
}
