package dev.sluice.formats.jdbc;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows of a write in a temporary file until all are there. So the database's locks are
 * held briefly, and the query that gives the rows may read the table that it replaces.
 */
final class JdbcSink implements BatchSink {
  private record Range(int start, int count) {}

  private final TableWrite write;
  private final StructType schema;
  private final BufferAllocator allocator;
  private final FileChannel spool;
  private final WriteChannel output;
  private final List<Range> ranges = new ArrayList<>();

  JdbcSink(TableWrite write, StructType schema, SourceContext context) throws IOException {
    this.write = write;
    this.schema = schema.unbounded();
    this.allocator = context.allocator();
    this.spool =
        FileChannel.open(
            Files.createTempFile("sluice-jdbc", ".arrow"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    this.output = new WriteChannel(spool);
  }

  @Override
  public void append(VectorSchemaRoot batch, int start, int count) throws IOException {
    try (ArrowRecordBatch buffers = new VectorUnloader(batch).getRecordBatch()) {
      MessageSerializer.serialize(output, buffers);
    }
    ranges.add(new Range(start, count));
  }

  @Override
  public void finish() throws IOException {
    try (RowReader rows = new Replay()) {
      write.run(rows);
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  /** Reads the spooled rows back. */
  private final class Replay implements RowReader {
    private final ReadChannel input;
    private final Iterator<Range> rest = ranges.iterator();
    private final VectorSchemaRoot batch;
    private int row;
    private int end;

    Replay() throws IOException {
      this.input = new ReadChannel(spool.position(0));
      this.batch = ArrowTypes.newBatch(schema, allocator);
    }

    @Override
    public @Nullable List<?> next() throws IOException {
      while (row == end) {
        if (!rest.hasNext()) {
          return null;
        }
        try (ArrowRecordBatch buffers =
            MessageSerializer.deserializeRecordBatch(input, allocator)) {
          new VectorLoader(batch).load(buffers);
        }
        Range range = rest.next();
        row = range.start();
        end = row + range.count();
      }
      return Cells.getRow(batch.getFieldVectors(), schema, row++);
    }

    @Override
    public void close() {
      batch.close();
    }
  }
}
