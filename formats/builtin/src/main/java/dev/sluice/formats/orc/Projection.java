package dev.sluice.formats.orc;

import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.ArrowOutput;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.FieldNames;
import dev.sluice.formats.columnar.FileLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MapColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MultiValuedColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.Reader;
import org.apache.orc.TypeDescription;
import org.apache.orc.TypeDescription.Category;
import org.apache.orc.impl.ConvertTreeReaderFactory;
import org.apache.orc.impl.TypeUtils;

/**
 * Matches the wanted columns to a file's. orc-core is given the file's own schema, with the wanted
 * type at each leaf that it must convert, and the set of the columns to read.
 */
final class Projection {
  private static final Pattern HIVE_COLUMN = Pattern.compile("_col\\d+");

  /** A wanted field: its position among those of the file's struct, and how to copy it. */
  record Member(int position, Filler filler) {}

  private final Reader file;
  private final TypeDescription root;
  private final ReadRequest request;
  private final boolean byPosition;
  private final boolean[] included;
  private final Map<Integer, TypeDescription> conversions = new HashMap<>();
  private final List<Optional<Member>> columns = new ArrayList<>();

  Projection(OpenFile open, ReadRequest request) throws IOException {
    this.file = open.reader();
    this.root = open.root();
    this.request = request;
    this.byPosition =
        request.context().optionsOverSettings().get(OrcOptions.BY_POSITION)
            || (root.getFieldNames().stream().allMatch(HIVE_COLUMN.asMatchPredicate())
                && !request.schema().names().stream().allMatch(HIVE_COLUMN.asMatchPredicate()));
    this.included = new boolean[root.getMaximumId() + 1];
    included[0] = true;
    for (Field column : request.columns().unbounded().fields()) {
      columns.add(member(root, positionOf(column), column));
    }
  }

  /** The place of a wanted column among the file's. */
  Optional<Integer> positionOf(Field column) throws IOException {
    return byPosition
        ? Optional.of(request.schema().indexOf(column.name()))
            .filter(position -> position >= 0 && position < root.getChildren().size())
        : FieldNames.find(column.name(), root.getFieldNames(), name -> name);
  }

  boolean[] included() {
    return included;
  }

  TypeDescription readSchema() {
    return converted(root);
  }

  /** A batch with vectors for the included columns alone. */
  VectorizedRowBatch newBatch(int rows) {
    List<TypeDescription> types = root.getChildren();
    VectorizedRowBatch batch = new VectorizedRowBatch(types.size(), rows);
    // Not all of orc-core's conversions can fill the faster vectors for short decimals.
    TypeDescription.RowBatchVersion version =
        conversions.isEmpty()
            ? TypeDescription.RowBatchVersion.USE_DECIMAL64
            : TypeDescription.RowBatchVersion.ORIGINAL;
    for (int position = 0; position < types.size(); position++) {
      if (included[types.get(position).getId()]) {
        batch.cols[position] =
            TypeUtils.createColumn(converted(types.get(position)), version, rows);
      }
    }
    return batch;
  }

  void fill(VectorSchemaRoot target, VectorizedRowBatch source) throws IOException {
    fillFields(columns, target.getFieldVectors(), source.cols, source.size);
    target.setRowCount(source.size);
  }

  private Optional<Member> member(TypeDescription struct, Optional<Integer> position, Field wanted)
      throws IOException {
    if (position.isEmpty()) {
      return Optional.empty();
    }
    TypeDescription stored = struct.getChildren().get(position.get());
    return Optional.of(new Member(position.get(), filler(stored, wanted.type(), wanted.name())));
  }

  private Filler filler(TypeDescription stored, DataType wanted, String name) throws IOException {
    included[stored.getId()] = true;
    Category category = stored.getCategory();
    if (category == Category.STRUCT && wanted instanceof StructType struct) {
      return struct(stored, struct);
    }
    if (category == Category.LIST && wanted instanceof ArrayType array) {
      Filler elements = filler(stored.getChildren().get(0), array.element(), name);
      return list(
          (target, source, count) ->
              elements.fill(target, ((ListColumnVector) source).child, count));
    }
    if (category == Category.MAP && wanted instanceof MapType map) {
      Filler keys = filler(stored.getChildren().get(0), map.key(), name);
      Filler values = filler(stored.getChildren().get(1), map.value(), name);
      return list(
          (entries, source, count) -> {
            List<FieldVector> children = entries.getChildrenFromFields();
            keys.fill(children.get(0), ((MapColumnVector) source).keys, count);
            values.fill(children.get(1), ((MapColumnVector) source).values, count);
            ArrowOutput.mapEntries(entries, name, count);
          });
    }
    DataType natural = OrcTypes.toSql(stored, name).unbounded();
    if (!natural.equals(wanted)) {
      TypeDescription target = OrcTypes.toOrc(wanted);
      if (!converts(stored, natural, target, wanted)) {
        throw Damage.typeMismatch(name, natural.sql(), wanted);
      }
      conversions.put(stored.getId(), target);
    }
    return new LeafFiller(name, wanted, file);
  }

  /** orc-core takes a TIMESTAMP_NTZ or an interval for the bare number that stores it. */
  private static boolean converts(
      TypeDescription stored, DataType natural, TypeDescription target, DataType wanted) {
    if (natural.isNested() || wanted.isNested()) {
      return false;
    }
    if (natural == Primitive.TIMESTAMP_NTZ || natural.isAnsiInterval()) {
      return natural.kind() == wanted.kind() || wanted == Primitive.BIGINT;
    }
    if (stored.getCategory() == target.getCategory()) {
      return true;
    }
    return wanted != Primitive.TIMESTAMP_NTZ
        && !wanted.isAnsiInterval()
        && ConvertTreeReaderFactory.canConvert(stored, target);
  }

  private Filler struct(TypeDescription stored, StructType wanted) throws IOException {
    List<Optional<Member>> members = new ArrayList<>();
    for (Field field : wanted.fields()) {
      Optional<Integer> position =
          FieldNames.find(field.name(), stored.getFieldNames(), name -> name);
      members.add(member(stored, position, field));
    }
    return (target, source, count) -> {
      ColumnVector[] fields = ((StructColumnVector) source).fields;
      fillFields(members, target.getChildrenFromFields(), fields, count);
      ArrowOutput.structs(target, Filler.nullsOf(source, count), count);
    };
  }

  private static void fillFields(
      List<Optional<Member>> members, List<FieldVector> targets, ColumnVector[] sources, int count)
      throws IOException {
    for (int index = 0; index < targets.size(); index++) {
      if (index < members.size() && members.get(index).isPresent()) {
        Member member = members.get(index).orElseThrow();
        member.filler().fill(targets.get(index), sources[member.position()], count);
      } else {
        ArrowOutput.nulls(targets.get(index), count);
      }
    }
  }

  /** {@code elements} is given the ORC list or map itself, and the number of its elements. */
  private static Filler list(Filler elements) {
    return (target, source, count) -> {
      boolean[] isNull = Filler.nullsOf(source, count);
      long[] lengths = ((MultiValuedColumnVector) source).lengths;
      int[] starts = new int[count + 1];
      for (int row = 0; row < count; row++) {
        long length = isNull != null && isNull[row] ? 0 : lengths[row];
        FileLimits.checkElements(length < 0 ? length : starts[row] + length);
        starts[row + 1] = starts[row] + (int) length;
      }
      elements.fill(((ListVector) target).getDataVector(), source, starts[count]);
      ArrowOutput.lists(target, starts, isNull, count);
    };
  }

  private TypeDescription converted(TypeDescription stored) {
    List<TypeDescription> children = stored.getChildren();
    return switch (stored.getCategory()) {
      case LIST -> TypeDescription.createList(converted(children.get(0)));
      case MAP -> TypeDescription.createMap(converted(children.get(0)), converted(children.get(1)));
      case STRUCT -> {
        TypeDescription struct = TypeDescription.createStruct();
        for (int index = 0; index < children.size(); index++) {
          struct.addField(stored.getFieldNames().get(index), converted(children.get(index)));
        }
        yield struct;
      }
      default -> conversions.getOrDefault(stored.getId(), stored).clone();
    };
  }
}
