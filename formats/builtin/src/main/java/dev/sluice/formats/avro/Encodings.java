package dev.sluice.formats.avro;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.ArrowInput;
import dev.sluice.formats.columnar.Rebase;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.avro.Schema;

/** Matches SQL types to an Avro schema, ours or the user's, and refuses what does not fit. */
final class Encodings {
  /** Writes the fields of a record from their vectors. */
  @FunctionalInterface
  interface RecordEncoding {
    Encoding.RowWriter bind(List<FieldVector> vectors);
  }

  private static final Encoding.RowWriter NOTHING = (row, out) -> {};

  private final boolean byPosition;
  private final Rebase calendar;

  Encodings(Options options, Rebase calendar) {
    this.byPosition = options.get(AvroOptions.BY_POSITION);
    this.calendar = calendar;
  }

  RecordEncoding record(StructType struct, Schema record) {
    List<RecordEncoding> fields = new ArrayList<>();
    Set<Field> unused = new LinkedHashSet<>(struct.fields());
    for (Schema.Field target : record.getFields()) {
      int index = byPosition ? target.pos() : struct.indexOf(target.name());
      if (index < 0 || index >= struct.size()) {
        if (!target.schema().isNullable()) {
          throw mismatch("has the field %s, which no column fills", target.name());
        }
        Encoding.RowWriter nulls = nulls(target.schema(), target.name());
        fields.add(vectors -> nulls);
      } else {
        unused.remove(struct.field(index));
        Encoding encoding = nullable(struct.field(index), target.schema());
        fields.add(vectors -> encoding.bind(vectors.get(index)));
      }
    }
    if (!unused.isEmpty()) {
      throw mismatch("has no field for %s", unused.iterator().next().name());
    }
    return vectors -> {
      Encoding.RowWriter[] writers =
          fields.stream().map(field -> field.bind(vectors)).toArray(Encoding.RowWriter[]::new);
      return (row, out) -> {
        for (Encoding.RowWriter writer : writers) {
          writer.write(row, out);
        }
      };
    };
  }

  private Encoding nullable(Field field, Schema schema) {
    Encoding.RowWriter nulls = nulls(schema, field.name());
    if (field.type() == Primitive.NULL) {
      return vector -> nulls;
    }
    Encoding present = schema.isUnion() ? union(field, schema, nulls) : value(field, schema);
    return vector -> {
      ByteBuffer validity = ArrowInput.validity(vector);
      Encoding.RowWriter values = present.bind(vector);
      return (row, out) -> {
        if (ArrowInput.isSet(validity, row)) {
          values.write(row, out);
        } else {
          nulls.write(row, out);
        }
      };
    };
  }

  private static Encoding.RowWriter nulls(Schema schema, String name) {
    if (!schema.isNullable()) {
      return (row, out) -> {
        throw Condition.TASK_WRITE_FAILED.error(
            "%s is NULL in a row, and `avroSchema` does not allow that.", Names.quote(name));
      };
    }
    if (!schema.isUnion()) {
      return NOTHING;
    }
    int index = schema.getIndexNamed(Schema.Type.NULL.getName());
    return (row, out) -> out.writeIndex(index);
  }

  private Encoding union(Field field, Schema union, Encoding.RowWriter nulls) {
    List<Schema> branches = SqlTypes.branches(union);
    if (branches.size() > 1
        && field.type() instanceof StructType members
        && members.size() == branches.size()) {
      return members(members, union, nulls);
    }
    for (Schema branch : branches) {
      if (branches.size() == 1
          || (SqlTypes.isLeaf(branch)
              && SqlTypes.leaf(branch, field.name()).equals(field.type()))) {
        return branch(field, union, branch);
      }
    }
    throw cannotWrite(field, union);
  }

  private Encoding branch(Field field, Schema union, Schema branch) {
    int index = union.getTypes().indexOf(branch);
    Encoding encoding = value(field, branch);
    return vector -> {
      Encoding.RowWriter value = encoding.bind(vector);
      return (row, out) -> {
        out.writeIndex(index);
        value.write(row, out);
      };
    };
  }

  /** A struct with a field for each branch, of which one is not NULL. */
  private Encoding members(StructType members, Schema union, Encoding.RowWriter nulls) {
    List<Schema> branches = SqlTypes.branches(union);
    List<Encoding> encodings =
        IntStream.range(0, members.size())
            .mapToObj(index -> branch(members.field(index), union, branches.get(index)))
            .toList();
    return vector -> {
      List<FieldVector> fields = vector.getChildrenFromFields();
      List<Encoding.RowWriter> writers =
          IntStream.range(0, fields.size())
              .mapToObj(index -> encodings.get(index).bind(fields.get(index)))
              .toList();
      return (row, out) -> {
        int[] set =
            IntStream.range(0, fields.size()).filter(i -> !fields.get(i).isNull(row)).toArray();
        if (set.length > 1) {
          throw Condition.TASK_WRITE_FAILED.error(
              "An Avro union holds one of the fields of %s, but a row has several.", members.sql());
        }
        (set.length == 0 ? nulls : writers.get(set[0])).write(row, out);
      };
    };
  }

  private Encoding value(Field field, Schema schema) {
    DataType type = field.type();
    if (type instanceof StructType struct && schema.getType() == Schema.Type.RECORD) {
      RecordEncoding record = record(struct, schema);
      return vector -> record.bind(vector.getChildrenFromFields());
    }
    if (type instanceof ArrayType array && schema.getType() == Schema.Type.ARRAY) {
      return sequence(nullable(field.withType(array.element()), schema.getElementType()));
    }
    if (type instanceof MapType map && schema.getType() == Schema.Type.MAP) {
      Encoding keys = value(field.withType(map.key()), Schema.create(Schema.Type.STRING));
      Encoding values = nullable(field.withType(map.value()), schema.getValueType());
      return sequence(
          entries -> {
            Encoding.RowWriter key = keys.bind(entries.getChildrenFromFields().get(0));
            Encoding.RowWriter value = values.bind(entries.getChildrenFromFields().get(1));
            return (row, out) -> {
              key.write(row, out);
              value.write(row, out);
            };
          });
    }
    Encoding leaf = SqlTypes.isLeaf(schema) ? LeafEncodings.find(field, schema, calendar) : null;
    if (leaf == null) {
      throw cannotWrite(field, schema);
    }
    return leaf;
  }

  /** Arrays and maps are alike in binary form: a count, the items, and a count of 0. */
  private static Encoding sequence(Encoding items) {
    return vector -> {
      IntBuffer offsets = ArrowInput.offsets(vector);
      Encoding.RowWriter item = items.bind(((ListVector) vector).getDataVector());
      return (row, out) -> {
        int start = offsets.get(row);
        int end = offsets.get(row + 1);
        if (end > start) {
          out.writeInt(end - start);
        }
        for (int index = start; index < end; index++) {
          item.write(index, out);
        }
        out.writeInt(0);
      };
    };
  }

  private static SluiceException cannotWrite(Field field, Schema schema) {
    return Condition.TASK_WRITE_FAILED.error(
        "%s is %s, which cannot be written as the %s of `avroSchema`.",
        Names.quote(field.name()), field.type().sql(), schema);
  }

  private static SluiceException mismatch(String fault, String name) {
    return Condition.INVALID_OPTION_VALUE.error(
        "`avroSchema` %s.", fault.replace("%s", Names.quote(name)));
  }
}
