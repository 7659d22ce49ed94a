package dev.sluice.formats.avro;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.FieldNames;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.columnar.Rebase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.ResolvingDecoder;

/** Compiles a schema and the wanted type into readers that fill column builders. */
final class ValueReaders {
  private final Options options;
  private final Rebase calendar;

  ValueReaders(Options options, Rebase calendar) {
    this.options = options;
    this.calendar = calendar;
  }

  /** Reads the {@code wanted} fields of a record, which are some of {@code all}. */
  ValueReader record(Schema record, StructType wanted, StructType all, List<ColumnBuilder> columns)
      throws IOException {
    List<Schema.Field> stored = record.getFields();
    ValueReader[] readers = new ValueReader[stored.size()];
    Arrays.setAll(readers, position -> in -> skip(stored.get(position).schema(), in));
    List<ColumnBuilder> absent = new ArrayList<>();
    for (int index = 0; index < wanted.size(); index++) {
      Field field = wanted.field(index);
      Optional<Integer> position =
          options.get(AvroOptions.BY_POSITION)
              ? Optional.of(all.indexOf(field.name())).filter(at -> at < stored.size())
              : FieldNames.find(field.name(), stored, Schema.Field::name);
      if (position.isPresent()) {
        readers[position.get()] =
            reader(stored.get(position.get()).schema(), field, columns.get(index));
      } else {
        absent.add(columns.get(index));
      }
    }
    return in -> {
      if (in instanceof ResolvingDecoder resolving) {
        for (Schema.Field field : resolving.readFieldOrder()) {
          readers[field.pos()].read(in);
        }
      } else {
        for (ValueReader reader : readers) {
          reader.read(in);
        }
      }
      absent.forEach(ColumnBuilder::addNull);
    };
  }

  private ValueReader reader(Schema schema, Field wanted, ColumnBuilder column) throws IOException {
    DataType type = wanted.type();
    if (schema.getType() == Schema.Type.NULL) {
      return in -> {
        in.readNull();
        column.addNull();
      };
    }
    if (schema.isUnion()) {
      return union(schema, wanted, column);
    }
    if (schema.getType() == Schema.Type.RECORD && type instanceof StructType struct) {
      ValueReader fields = record(schema, struct, struct, ((ColumnBuilder.Struct) column).fields);
      return in -> {
        fields.read(in);
        column.added();
      };
    }
    if (schema.getType() == Schema.Type.ARRAY && type instanceof ArrayType array) {
      ColumnBuilder.Sequence list = (ColumnBuilder.Sequence) column;
      return array(
          reader(schema.getElementType(), wanted.withType(array.element()), list.elements), list);
    }
    if (schema.getType() == Schema.Type.MAP && type instanceof MapType map) {
      return map(schema, map, wanted.name(), (ColumnBuilder.Sequence) column);
    }
    return Optional.ofNullable(
            SqlTypes.isLeaf(schema) ? LeafReaders.find(schema, wanted, column, calendar) : null)
        .orElseThrow(() -> Damage.typeMismatch(wanted.name(), schema, type));
  }

  private static ValueReader array(ValueReader element, ColumnBuilder.Sequence list) {
    return in -> {
      for (long size = in.readArrayStart(); size != 0; size = in.arrayNext()) {
        FileLimits.checkElements(list.elements.count() + size);
        for (long left = size; left > 0; left--) {
          element.read(in);
        }
      }
      list.end();
    };
  }

  private ValueReader map(Schema schema, MapType type, String name, ColumnBuilder.Sequence map)
      throws IOException {
    List<ColumnBuilder> pair = ((ColumnBuilder.Struct) map.elements).fields;
    ValueReader key =
        reader(Schema.create(Schema.Type.STRING), new Field(name, type.key()), pair.get(0));
    ValueReader value = reader(schema.getValueType(), new Field(name, type.value()), pair.get(1));
    return in -> {
      for (long size = in.readMapStart(); size != 0; size = in.mapNext()) {
        FileLimits.checkElements(map.elements.count() + size);
        for (long left = size; left > 0; left--) {
          key.read(in);
          value.read(in);
          map.elements.added();
        }
      }
      map.end();
    };
  }

  private ValueReader union(Schema union, Field wanted, ColumnBuilder column) throws IOException {
    List<Schema> branches = SqlTypes.branches(union);
    boolean hasMembers = branches.size() > 1 && wanted.type() instanceof StructType;
    ValueReader[] readers = new ValueReader[union.getTypes().size()];
    for (int index = 0; index < readers.length; index++) {
      Schema branch = union.getTypes().get(index);
      readers[index] =
          hasMembers && branch.getType() != Schema.Type.NULL
              ? member(branches, branches.indexOf(branch), wanted, (ColumnBuilder.Struct) column)
              : reader(branch, wanted, column);
    }
    return in -> readers[in.readIndex()].read(in);
  }

  /** Reads one branch of a union into its field of a struct, and makes the other fields NULL. */
  private ValueReader member(
      List<Schema> branches, int branch, Field wanted, ColumnBuilder.Struct column)
      throws IOException {
    StructType members = (StructType) wanted.type();
    int index =
        members.size() == branches.size()
            ? branch
            : members.indexOf(SqlTypes.memberName(branches, branch, options));
    Schema schema = branches.get(branch);
    ValueReader value =
        index < 0
            ? in -> skip(schema, in)
            : reader(schema, members.field(index), column.fields.get(index));
    return in -> {
      value.read(in);
      for (int other = 0; other < members.size(); other++) {
        if (other != index) {
          column.fields.get(other).addNull();
        }
      }
      column.added();
    };
  }

  private static void skip(Schema schema, Decoder in) throws IOException {
    switch (schema.getType()) {
      case NULL -> in.readNull();
      case BOOLEAN -> in.readBoolean();
      case INT -> in.readInt();
      case LONG -> in.readLong();
      case FLOAT -> in.readFloat();
      case DOUBLE -> in.readDouble();
      case STRING -> in.skipString();
      case BYTES -> in.skipBytes();
      case FIXED -> in.skipFixed(schema.getFixedSize());
      case ENUM -> in.readEnum();
      case UNION -> skip(schema.getTypes().get(in.readIndex()), in);
      case RECORD -> {
        for (Schema.Field field :
            in instanceof ResolvingDecoder resolving
                ? List.of(resolving.readFieldOrder())
                : schema.getFields()) {
          skip(field.schema(), in);
        }
      }
      case ARRAY -> {
        for (long size = in.readArrayStart(); size != 0; size = in.arrayNext()) {
          for (long left = size; left > 0; left--) {
            skip(schema.getElementType(), in);
          }
        }
      }
      case MAP -> {
        for (long size = in.readMapStart(); size != 0; size = in.mapNext()) {
          for (long left = size; left > 0; left--) {
            in.skipString();
            skip(schema.getValueType(), in);
          }
        }
      }
    }
  }
}
