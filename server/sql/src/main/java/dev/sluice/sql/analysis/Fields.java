package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Builds structs, and reaches into structs, arrays and maps. */
final class Fields {
  private Fields() {}

  static Expr struct(List<Attribute> fields, Binder binder) {
    List<Expr> arguments = new ArrayList<>();
    for (Attribute field : fields) {
      arguments.add(
          Literal.of(field.name().isEmpty() ? "col" + (arguments.size() / 2 + 1) : field.name()));
      arguments.add(field.value());
    }
    return binder.call("named_struct", arguments);
  }

  /** {@code base[key]}, which is also what {@code base.key} means. */
  static Expr extract(Expr base, Expr key, Binder binder) {
    DataType type = base.type();
    Optional<String> name =
        key instanceof Literal literal && literal.value() instanceof String text
            ? Optional.of(text)
            : Optional.empty();
    if (type instanceof StructType struct) {
      return new Expr.GetField(
          base,
          indexOf(
              struct,
              name.orElseThrow(
                  () ->
                      Condition.INVALID_EXTRACT_FIELD_TYPE.error(
                          "A struct's field is picked by a string literal."))));
    }
    if (type instanceof ArrayType array
        && array.element() instanceof StructType struct
        && name.isPresent()) {
      return fieldOfEach(base, struct, indexOf(struct, name.get()), binder);
    }
    if (type == Primitive.NULL) {
      return Literal.NULL;
    }
    if (!type.isNested()) {
      throw Condition.INVALID_EXTRACT_BASE_FIELD_TYPE.error(
          "A value of the type %s has no parts. Only a struct, an array or a map has.", type.sql());
    }
    return binder.call("[]", base, key);
  }

  static int indexOf(StructType struct, String name) {
    long matches = struct.names().stream().filter(name::equalsIgnoreCase).count();
    if (matches == 0) {
      throw Condition.FIELD_NOT_FOUND.error(
          "The struct has no field %s. It has %s.",
          Names.quote(name), Names.quoteEach(struct.names()));
    }
    if (matches > 1) {
      throw Condition.AMBIGUOUS_REFERENCE_TO_FIELDS.error(
          "The struct has %d fields named %s.", matches, Names.quote(name));
    }
    return struct.indexOf(name);
  }

  private static Expr fieldOfEach(Expr array, StructType element, int index, Binder binder) {
    Column each = Column.fresh(element);
    return binder.transform(array, each, new Expr.GetField(each, index));
  }
}
