package dev.sluice.engine.command;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.SaveMode;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Table;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Writes to a source that has no files. Its own transaction makes the write atomic. */
final class ExternalWriter implements TableWriter {
  private final StatementContext context;
  private final ExternalSource source;
  private final Table table;
  private final SaveMode mode;
  private @Nullable BatchSink sink;

  ExternalWriter(StatementContext context, ExternalSource source, Table table, SaveMode mode) {
    context.access().checkAddress(source.address(table.source().options()));
    this.context = context;
    this.source = source;
    this.table = table;
    this.mode = mode;
  }

  @Override
  public long write(Plan rows) throws IOException {
    long count = 0;
    try (BatchReader batches = context.run(rows)) {
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        context.cancellation().check();
        sink().append(batch, 0, batch.getRowCount());
        count += batch.getRowCount();
      }
    }
    return count;
  }

  @Override
  public void finish() throws IOException {
    context.cancellation().check();
    sink().finish();
  }

  private BatchSink sink() throws IOException {
    if (sink == null) {
      sink = source.write(table.schema(), mode, context.sourceContext(table.source().options()));
      context.closeAtEnd(sink);
    }
    return sink;
  }
}
