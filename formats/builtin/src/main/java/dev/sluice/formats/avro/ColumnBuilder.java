package dev.sluice.formats.avro;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.ArrowOutput;
import dev.sluice.formats.columnar.ByteValues;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.complex.ListVector;
import org.jspecify.annotations.Nullable;

/** Gathers the values of one column, a row at a time, for one batch. */
abstract sealed class ColumnBuilder {
  private boolean[] isNull = new boolean[64];
  private boolean anyNull;
  private int count;

  static ColumnBuilder of(DataType type) {
    if (type instanceof StructType struct) {
      return new Struct(struct.fields().stream().map(field -> of(field.type())).toList());
    }
    if (type instanceof ArrayType array) {
      return new Sequence(of(array.element()));
    }
    if (type instanceof MapType map) {
      return new Sequence(new Struct(List.of(of(map.key()), of(map.value()))));
    }
    return switch (type.kind()) {
      case STRING, BINARY, DECIMAL -> new Bytes();
      default -> new FixedWidth();
    };
  }

  final int count() {
    return count;
  }

  final void addNull() {
    addPlaceholder();
    added();
    isNull[count - 1] = true;
    anyNull = true;
  }

  /** Moves the values into a vector, and starts anew. */
  final void flush(FieldVector vector) throws IOException {
    fill(vector, anyNull ? isNull : null);
    Arrays.fill(isNull, 0, count, false);
    anyNull = false;
    count = 0;
  }

  /** Counts a value whose content is in place. */
  final void added() {
    if (++count == isNull.length) {
      isNull = Arrays.copyOf(isNull, count * 2);
    }
  }

  abstract void addPlaceholder();

  abstract void fill(FieldVector vector, boolean @Nullable [] nulls) throws IOException;

  /** Fixed-width values, in the form that {@link ArrowOutput#numbers} takes. */
  static final class FixedWidth extends ColumnBuilder {
    private long[] values = new long[64];

    void add(long value) {
      put(value);
      added();
    }

    @Override
    void addPlaceholder() {
      put(0);
    }

    @Override
    void fill(FieldVector vector, boolean @Nullable [] nulls) {
      ArrowOutput.numbers(vector, values, nulls, count());
    }

    private void put(long value) {
      if (count() == values.length) {
        values = Arrays.copyOf(values, count() * 2);
      }
      values[count()] = value;
    }
  }

  /** Strings, binary values and unscaled decimals. */
  static final class Bytes extends ColumnBuilder {
    final ByteValues values = new ByteValues();

    void add(byte[] value) {
      values.add(value);
      added();
    }

    @Override
    void addPlaceholder() {
      values.reserve(0);
    }

    @Override
    void fill(FieldVector vector, boolean @Nullable [] nulls) throws IOException {
      if (vector instanceof DecimalVector) {
        ArrowOutput.decimals(vector, values, nulls, count());
      } else {
        ArrowOutput.bytes(vector, values, nulls, count());
      }
      values.clear();
    }
  }

  /** Structs. Give each field a value, then call {@link #added}. */
  static final class Struct extends ColumnBuilder {
    final List<ColumnBuilder> fields;

    private Struct(List<ColumnBuilder> fields) {
      this.fields = fields;
    }

    @Override
    void addPlaceholder() {
      fields.forEach(ColumnBuilder::addNull);
    }

    @Override
    void fill(FieldVector vector, boolean @Nullable [] nulls) throws IOException {
      List<FieldVector> children = vector.getChildrenFromFields();
      for (int index = 0; index < children.size(); index++) {
        if (index < fields.size()) {
          fields.get(index).flush(children.get(index));
        } else {
          ArrowOutput.nulls(children.get(index), count());
        }
      }
      ArrowOutput.structs(vector, nulls, count());
    }
  }

  /** Lists, and maps as lists of pairs. Add the elements, then call {@link #end}. */
  static final class Sequence extends ColumnBuilder {
    final ColumnBuilder elements;
    private int[] starts = new int[64];

    private Sequence(ColumnBuilder elements) {
      this.elements = elements;
    }

    void end() {
      addPlaceholder();
      added();
    }

    @Override
    void addPlaceholder() {
      if (count() + 1 == starts.length) {
        starts = Arrays.copyOf(starts, starts.length * 2);
      }
      starts[count() + 1] = elements.count();
    }

    @Override
    void fill(FieldVector vector, boolean @Nullable [] nulls) throws IOException {
      elements.flush(((ListVector) vector).getDataVector());
      ArrowOutput.lists(vector, starts, nulls, count());
    }
  }
}
