package dev.sluice.spark;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.engine.cluster.protocol.Tasks;
import dev.sluice.engine.session.TaskSite;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.catalyst.InternalRow;

/** Writes one task's rows on an executor with Sluice's own encoders, and tells of the files. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, and never compared.
record WriteTask(byte[] columns, byte[] writing, Site site)
    implements FlatMapFunction<Iterator<InternalRow>, byte[]> {
  @Override
  public Iterator<byte[]> call(Iterator<InternalRow> rows) throws IOException {
    TaskSite here = site.open();
    try (BatchReader batches = new RowBatches(rows, columns, Long.MAX_VALUE)) {
      return List.of(Tasks.write(writing, batches, here)).iterator();
    } finally {
      here.allocator().close();
    }
  }
}
