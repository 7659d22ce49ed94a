package dev.sluice.server.driver;

import dev.sluice.api.batch.Cells;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.WireWriter;
import dev.sluice.server.connection.FrameFormat;
import dev.sluice.server.metadata.JdbcColumns;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BitVectorHelper;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.MapVector;

/** Packs rows column by column, mostly by copying Arrow's buffers as they are. */
enum ColumnFrames implements FrameFormat<WireWriter> {
  FORMAT;

  @Override
  public WireWriter newFrame() {
    return new WireWriter();
  }

  @Override
  public boolean isCompact() {
    return true;
  }

  @Override
  public void append(
      WireWriter frame, StructType schema, ZoneId zone, VectorSchemaRoot batch, int from, int to) {
    writeAll(batch.getFieldVectors(), schema.fields(), from, to, frame.writeInt(to - from));
  }

  private static void writeAll(
      List<FieldVector> vectors, List<Field> fields, int from, int to, WireWriter out) {
    for (int index = 0; index < fields.size(); index++) {
      write(vectors.get(index), fields.get(index).type(), from, to, out);
    }
  }

  private static void write(FieldVector vector, DataType type, int from, int to, WireWriter out) {
    writeValidity(vector, from, to, out);
    switch (type.kind()) {
      case NULL -> {}
      case BOOLEAN -> writeBooleans(vector.getDataBuffer(), from, to, out);
      case TINYINT,
          SMALLINT,
          INT,
          BIGINT,
          FLOAT,
          DOUBLE,
          DATE,
          TIMESTAMP,
          TIMESTAMP_NTZ,
          YEAR_MONTH_INTERVAL,
          DAY_TIME_INTERVAL ->
          writeFixed((BaseFixedWidthVector) vector, from, to, out);
      case DECIMAL -> writeDecimals((DecimalVector) vector, (DecimalType) type, from, to, out);
      case STRING, BINARY -> {
        Range bytes = writeOffsets(vector, from, to, out);
        copy(vector.getDataBuffer(), bytes.from(), bytes.to() - bytes.from(), out);
      }
      case CALENDAR_INTERVAL -> writeAsText(vector, type, from, to, out);
      case ARRAY -> {
        Range elements = writeOffsets(vector, from, to, out);
        write(
            ((ListVector) vector).getDataVector(),
            ((ArrayType) type).element(),
            elements.from(),
            elements.to(),
            out);
      }
      case MAP -> {
        Range entries = writeOffsets(vector, from, to, out);
        writeAll(
            ((MapVector) vector).getDataVector().getChildrenFromFields(),
            JdbcColumns.partsOf(type),
            entries.from(),
            entries.to(),
            out);
      }
      case STRUCT ->
          writeAll(vector.getChildrenFromFields(), JdbcColumns.partsOf(type), from, to, out);
    }
  }

  private static void writeValidity(FieldVector vector, int from, int to, WireWriter out) {
    boolean hasNulls = to > from && vector.getNullCount() > 0;
    out.writeBoolean(hasNulls);
    if (hasNulls) {
      byte[] bits = new byte[(to - from + 7) / 8];
      for (int index = 0; index < to - from; index++) {
        if (!vector.isNull(from + index)) {
          bits[index >> 3] |= (byte) (1 << (index & 7));
        }
      }
      out.reserve(bits.length).put(bits);
    }
  }

  private static void writeBooleans(ArrowBuf bits, int from, int to, WireWriter out) {
    ByteBuffer buffer = out.reserve(to - from);
    for (int row = from; row < to; row++) {
      buffer.put((byte) BitVectorHelper.get(bits, row));
    }
  }

  private static void writeFixed(BaseFixedWidthVector vector, int from, int to, WireWriter out) {
    copy(
        vector.getDataBuffer(),
        (long) from * vector.getTypeWidth(),
        (to - from) * vector.getTypeWidth(),
        out);
  }

  private static void writeDecimals(
      DecimalVector vector, DecimalType type, int from, int to, WireWriter out) {
    if (type.precision() > Column.MAX_SHORT_DECIMAL) {
      writeFixed(vector, from, to, out);
      return;
    }
    ArrowBuf data = vector.getDataBuffer();
    ByteBuffer buffer = out.reserve((to - from) * Long.BYTES);
    for (long row = from; row < to; row++) {
      buffer.putLong(data.getLong(row * DecimalVector.TYPE_WIDTH));
    }
  }

  private record Range(int from, int to) {}

  /** Writes the offsets so that they start at zero, and gives the range of what they point into. */
  private static Range writeOffsets(FieldVector vector, int from, int to, WireWriter out) {
    if (from == to) {
      // An empty vector may have no offsets at all.
      out.writeInt(0);
      return new Range(0, 0);
    }
    ArrowBuf offsets = vector.getOffsetBuffer();
    int first = offsets.getInt((long) from * Integer.BYTES);
    ByteBuffer buffer = out.reserve((to - from + 1) * Integer.BYTES);
    for (long row = from; row <= to; row++) {
      buffer.putInt(offsets.getInt(row * Integer.BYTES) - first);
    }
    return new Range(first, offsets.getInt((long) to * Integer.BYTES));
  }

  private static void writeAsText(
      FieldVector vector, DataType type, int from, int to, WireWriter out) {
    WireWriter texts = new WireWriter();
    out.writeInt(0);
    for (int row = from; row < to; row++) {
      Object value = Cells.get(vector, type, row);
      if (value != null) {
        byte[] text =
            dev.sluice.api.internal.text.ValueText.shell(value, type, ZoneOffset.UTC)
                .getBytes(StandardCharsets.UTF_8);
        texts.reserve(text.length).put(text);
      }
      out.writeInt(texts.size());
    }
    out.append(texts);
  }

  private static void copy(ArrowBuf source, long start, int length, WireWriter out) {
    if (length > 0) {
      ByteBuffer buffer = out.reserve(length);
      source.getBytes(start, buffer.array(), buffer.arrayOffset() + buffer.position(), length);
      buffer.position(buffer.position() + length);
    }
  }
}
