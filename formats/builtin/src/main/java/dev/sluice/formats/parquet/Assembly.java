package dev.sluice.formats.parquet;

import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.ArrowOutput;
import dev.sluice.formats.columnar.Damage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.jspecify.annotations.Nullable;

/**
 * Matches the wanted columns to a file's, and builds their vectors from the levels and values of
 * the leaves. Lists, maps and structs take their shape from the first leaf that is read under them.
 */
final class Assembly {
  /** Fills a vector with {@code slots} values from the cursors' current entries. */
  @FunctionalInterface
  interface Filler {
    void fill(FieldVector vector, int slots) throws IOException;
  }

  /**
   * The innermost list around a column. An entry gives the column a slot if it has an element of
   * that list, which takes definition {@code level}, and starts a new one, within {@code depth}.
   */
  private record Scope(int level, int depth) {
    static final Scope ROW = new Scope(0, 0);

    Scope inside(FileColumn list) {
      return new Scope(list.level() + 1, depth + 1);
    }
  }

  private final Footer footer;
  private final List<LeafCursor> cursors = new ArrayList<>();
  private final List<Filler> columns;

  Assembly(StructType wanted, Footer footer) throws IOException {
    this.footer = footer;
    this.columns = fields(footer.root(), wanted, Scope.ROW);
  }

  List<LeafCursor> cursors() {
    return cursors;
  }

  void fill(VectorSchemaRoot batch, int rows) throws IOException {
    for (int column = 0; column < columns.size(); column++) {
      columns.get(column).fill(batch.getVector(column), rows);
    }
    batch.setRowCount(rows);
  }

  private List<Filler> fields(FileColumn.Struct struct, StructType wanted, Scope scope)
      throws IOException {
    List<Filler> fillers = new ArrayList<>();
    for (Field field : wanted.fields()) {
      fillers.add(filler(struct.find(field.name()), field.type(), scope));
    }
    return fillers;
  }

  private Filler filler(Optional<FileColumn> found, DataType wanted, Scope scope)
      throws IOException {
    if (found.isEmpty() || wanted == Primitive.NULL) {
      return ArrowOutput::nulls;
    }
    FileColumn column = found.get();
    if (column instanceof FileColumn.Leaf leaf) {
      return LeafTypes.isAlwaysNull(leaf.stored()) ? ArrowOutput::nulls : leaf(leaf, wanted, scope);
    }
    if (column.leaves().findAny().isEmpty()) {
      return ArrowOutput::nulls;
    }
    int firstCursor = cursors.size();
    if (column instanceof FileColumn.Struct struct && wanted instanceof StructType type) {
      return struct(fields(struct, type, scope), new Shape(column, scope, firstCursor));
    }
    if (column instanceof FileColumn.Array array && wanted instanceof ArrayType type) {
      Filler elements = filler(Optional.of(array.element()), type.element(), scope.inside(array));
      return list(elements, new Shape(column, scope, firstCursor));
    }
    if (column instanceof FileColumn.Pairs map && wanted instanceof MapType type) {
      Filler keys = filler(Optional.of(map.key()), type.key(), scope.inside(map));
      Filler values = filler(map.value(), type.value(), scope.inside(map));
      return list(pairs(keys, values, map.name()), new Shape(column, scope, firstCursor));
    }
    throw Damage.typeMismatch(column.name(), footer.typeOf(column).sql(), wanted);
  }

  private Filler leaf(FileColumn.Leaf leaf, DataType wanted, Scope scope) throws IOException {
    Conversion conversion =
        Conversions.find(leaf, wanted, footer)
            .orElseThrow(() -> Damage.typeMismatch(leaf.path(), footer.typeOf(leaf).sql(), wanted));
    Shape shape = new Shape(leaf, scope, cursors.size());
    return (vector, slots) ->
        conversion.fill(vector, shape.cursor.values(), shape.findNulls(slots), slots);
  }

  private static Filler struct(List<Filler> fields, Shape shape) {
    return (vector, slots) -> {
      List<FieldVector> children = vector.getChildrenFromFields();
      for (int index = 0; index < children.size(); index++) {
        Filler field = index < fields.size() ? fields.get(index) : ArrowOutput::nulls;
        field.fill(children.get(index), slots);
      }
      ArrowOutput.structs(vector, shape.findNulls(slots), slots);
    };
  }

  private static Filler list(Filler elements, Shape shape) {
    return (vector, slots) -> {
      boolean[] isNull = shape.findNulls(slots);
      int[] starts = shape.findStarts(slots);
      elements.fill(((ListVector) vector).getDataVector(), starts[slots]);
      ArrowOutput.lists(vector, starts, isNull, slots);
    };
  }

  private static Filler pairs(Filler keys, Filler values, String name) {
    return (vector, slots) -> {
      List<FieldVector> children = vector.getChildrenFromFields();
      keys.fill(children.get(0), slots);
      values.fill(children.get(1), slots);
      ArrowOutput.mapEntries(vector, name, slots);
    };
  }

  /** The slots of one column, as the levels of a leaf under it tell them. */
  private final class Shape {
    private final FileColumn column;
    private final Scope scope;
    private final LeafCursor cursor;
    private boolean[] isNull = new boolean[0];

    /** Uses the first cursor under the column, and adds one if it has none. */
    Shape(FileColumn column, Scope scope, int firstCursor) {
      if (firstCursor == cursors.size()) {
        cursors.add(new LeafCursor(column.leaves().findFirst().orElseThrow()));
      }
      this.column = column;
      this.scope = scope;
      this.cursor = cursors.get(firstCursor);
    }

    boolean @Nullable [] findNulls(int slots) throws IOException {
      int count = cursor.count();
      if (count == slots && cursor.values().count() == slots && isInnermost()) {
        return null;
      }
      if (isNull.length < count) {
        isNull = new boolean[count];
      }
      int[] definitions = cursor.definitions();
      int[] repetitions = cursor.repetitions();
      int level = column.level();
      int slot = 0;
      for (int entry = 0; entry < count; entry++) {
        if (repetitions[entry] <= scope.depth() && definitions[entry] >= scope.level()) {
          isNull[slot++] = definitions[entry] < level;
        }
      }
      if (slot != slots) {
        throw new IOException(
            "The file is damaged: the fields of %s disagree."
                .formatted(Names.quote(column.name())));
      }
      return isNull;
    }

    /** Where the elements of each list start. Call {@link #findNulls} first: it checks levels. */
    int[] findStarts(int slots) {
      int[] definitions = cursor.definitions();
      int[] repetitions = cursor.repetitions();
      int[] starts = new int[slots + 1];
      int level = column.level();
      int slot = 0;
      int elements = 0;
      for (int entry = 0; entry < cursor.count(); entry++) {
        if (repetitions[entry] <= scope.depth() && definitions[entry] >= scope.level()) {
          starts[slot++] = elements;
        }
        if (repetitions[entry] <= scope.depth() + 1 && definitions[entry] > level) {
          elements++;
        }
      }
      starts[slots] = elements;
      return starts;
    }

    private boolean isInnermost() {
      return scope.depth() == cursor.leaf().column().getMaxRepetitionLevel();
    }
  }
}
