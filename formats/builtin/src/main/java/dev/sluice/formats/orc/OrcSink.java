package dev.sluice.formats.orc;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.ArrowInput;
import dev.sluice.formats.columnar.ByteValues;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.hadoop.hive.common.type.HiveDecimal;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DateColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MapColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MultiValuedColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;

/** Writes one ORC file. It holds one stripe in memory, compressed. */
final class OrcSink implements BatchSink {
  private static final int SLICE_ROWS = 1024;
  private static final int DECIMAL_BYTES = 16;

  private final StructType schema;
  private final Writer writer;
  private final Misreadings misreadings;
  private final VectorizedRowBatch slice;

  /** ORC's string vectors point into these until the slice is written. */
  private final IdentityHashMap<ColumnVector, ByteValues> strings = new IdentityHashMap<>();

  private long[] numbers = new long[SLICE_ROWS];

  OrcSink(StructType schema, Writer writer, Misreadings misreadings) {
    this.schema = schema;
    this.writer = writer;
    this.misreadings = misreadings;
    this.slice =
        writer
            .getSchema()
            .createRowBatch(TypeDescription.RowBatchVersion.USE_DECIMAL64, SLICE_ROWS);
  }

  @Override
  public void append(VectorSchemaRoot batch, int start, int count) throws IOException {
    for (int first = start; first < start + count; first += SLICE_ROWS) {
      int[] rows = IntStream.range(first, Math.min(first + SLICE_ROWS, start + count)).toArray();
      for (int column = 0; column < schema.size(); column++) {
        copy(batch.getVector(column), rows, slice.cols[column]);
      }
      slice.size = rows.length;
      writer.addRowBatch(slice);
    }
  }

  @Override
  public void finish() throws IOException {
    writer.close();
  }

  /** An unfinished writer holds nothing but heap. */
  @Override
  public void close() {
    strings.clear();
  }

  private void copy(FieldVector source, int[] rows, ColumnVector target) {
    target.ensureSize(rows.length, false);
    copyNulls(source, rows, target);
    if (target instanceof StructColumnVector struct) {
      List<FieldVector> fields = source.getChildrenFromFields();
      for (int field = 0; field < fields.size(); field++) {
        copy(fields.get(field), rows, struct.fields[field]);
      }
    } else if (target instanceof ListColumnVector list) {
      copy(((ListVector) source).getDataVector(), elements(source, rows, list), list.child);
    } else if (target instanceof MapColumnVector map) {
      int[] entries = elements(source, rows, map);
      List<FieldVector> pairs = ((ListVector) source).getDataVector().getChildrenFromFields();
      copy(pairs.get(0), entries, map.keys);
      copy(pairs.get(1), entries, map.values);
    } else if (target instanceof BytesColumnVector bytes) {
      copyBytes(source, rows, bytes);
    } else if (target instanceof DecimalColumnVector decimals) {
      copyDecimals(source, rows, decimals);
    } else if (target instanceof DateColumnVector dates) {
      copyDates(source, rows, dates);
    } else if (target instanceof LongColumnVector longs) {
      ArrowInput.numbers(source, rows, rows.length, longs.vector);
    } else {
      copyConverted(source, rows, target);
    }
  }

  private static void copyNulls(FieldVector source, int[] rows, ColumnVector target) {
    if (source.getNullCount() == 0) {
      Arrays.fill(target.isNull, 0, rows.length, false);
      target.noNulls = true;
      return;
    }
    ByteBuffer validity = ArrowInput.validity(source);
    boolean noNulls = true;
    for (int index = 0; index < rows.length; index++) {
      boolean isSet = ArrowInput.isSet(validity, rows[index]);
      target.isNull[index] = !isSet;
      noNulls &= isSet;
    }
    target.noNulls = noNulls;
  }

  /** Lays out the lists or maps, and returns the rows of their elements. */
  private static int[] elements(FieldVector source, int[] rows, MultiValuedColumnVector target) {
    IntBuffer offsets = ArrowInput.offsets(source);
    IntStream.Builder elements = IntStream.builder();
    int count = 0;
    for (int index = 0; index < rows.length; index++) {
      target.offsets[index] = count;
      if (!target.isNull[index]) {
        for (int row = offsets.get(rows[index]); row < offsets.get(rows[index] + 1); row++) {
          elements.add(row);
          count++;
        }
      }
      target.lengths[index] = count - target.offsets[index];
    }
    target.childCount = count;
    return elements.build().toArray();
  }

  private void copyBytes(FieldVector source, int[] rows, BytesColumnVector target) {
    ByteValues values = strings.computeIfAbsent(target, vector -> new ByteValues());
    values.clear();
    ArrowInput.bytes(source, rows, rows.length, values);
    for (int index = 0; index < rows.length; index++) {
      target.setRef(index, values.data(), values.start(index), values.length(index));
    }
  }

  private static void copyDecimals(FieldVector source, int[] rows, DecimalColumnVector target) {
    ByteValues values = new ByteValues();
    ArrowInput.decimals(source, rows, rows.length, DECIMAL_BYTES, values);
    for (int index = 0; index < rows.length; index++) {
      if (!target.isNull[index]) {
        BigInteger unscaled = new BigInteger(values.data(), values.start(index), DECIMAL_BYTES);
        target.vector[index].set(HiveDecimal.create(new BigDecimal(unscaled, target.scale)));
      }
    }
  }

  private void copyDates(FieldVector source, int[] rows, DateColumnVector target) {
    target.setUsingProlepticCalendar(true);
    ArrowInput.numbers(source, rows, rows.length, target.vector);
    for (int index = 0; index < rows.length; index++) {
      if (!target.isNull[index]) {
        misreadings.checkDay(target.vector[index]);
      }
    }
  }

  private void copyConverted(FieldVector source, int[] rows, ColumnVector target) {
    if (numbers.length < rows.length) {
      numbers = new long[rows.length];
    }
    ArrowInput.numbers(source, rows, rows.length, numbers);
    if (target instanceof DoubleColumnVector doubles) {
      for (int index = 0; index < rows.length; index++) {
        doubles.vector[index] =
            source instanceof Float4Vector
                ? Float.intBitsToFloat((int) numbers[index])
                : Double.longBitsToDouble(numbers[index]);
      }
      return;
    }
    TimestampColumnVector timestamps = (TimestampColumnVector) target;
    timestamps.setUsingProlepticCalendar(true).setIsUTC(true);
    for (int index = 0; index < rows.length; index++) {
      OrcTimestamps.set(timestamps, index, numbers[index]);
      if (!target.isNull[index]) {
        misreadings.checkTimestamp(numbers[index]);
      }
    }
  }
}
