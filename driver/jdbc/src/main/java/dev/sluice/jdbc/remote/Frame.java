package dev.sluice.jdbc.remote;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.MalformedMessageException;
import dev.sluice.jdbc.protocol.WireReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one reply, in chunks that are laid out column by column. */
final class Frame {
  private final boolean last;
  private final List<Chunk> chunks = new ArrayList<>();

  Frame(WireReader reply, List<Column> columns) {
    last = reply.readBoolean();
    while (reply.hasMore()) {
      int rowCount = reply.readInt();
      if (rowCount < 1) {
        throw new MalformedMessageException("a chunk has no rows");
      }
      chunks.add(new Chunk(rowCount, ColumnVector.readAll(reply, columns, rowCount)));
    }
  }

  boolean isLast() {
    return last;
  }

  List<Chunk> chunks() {
    return chunks;
  }

  static final class Chunk {
    static final Chunk EMPTY = new Chunk(0, new ColumnVector[0]);

    private final int rowCount;
    private final ColumnVector[] vectors;

    private Chunk(int rowCount, ColumnVector[] vectors) {
      this.rowCount = rowCount;
      this.vectors = vectors;
    }

    int rowCount() {
      return rowCount;
    }

    @Nullable Object value(int column, int row) {
      return vectors[column].get(row);
    }
  }
}
