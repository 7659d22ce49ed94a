package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;

/** Puts the fields of structs, at any depth, in a column's order, as {@code BY NAME} asks. */
record FieldsByName(Binder binder, String column) {
  /** Gives the value itself where nothing has to move. */
  Expr arrange(Expr value, DataType wanted) {
    if (value.type() instanceof StructType given && wanted instanceof StructType struct) {
      return arrangeStruct(value, given, struct);
    }
    if (value.type() instanceof ArrayType given && wanted instanceof ArrayType array) {
      return arrangeElements(value, given.element(), array.element());
    }
    if (value.type() instanceof MapType given && wanted instanceof MapType map) {
      Expr keys = binder.call("map_keys", value);
      Expr values = binder.call("map_values", value);
      Expr newKeys = arrangeElements(keys, given.key(), map.key());
      Expr newValues = arrangeElements(values, given.value(), map.value());
      return newKeys.equals(keys) && newValues.equals(values)
          ? value
          : binder.call("map_from_arrays", newKeys, newValues);
    }
    return value;
  }

  private Expr arrangeStruct(Expr value, StructType given, StructType wanted) {
    if (given.size() != wanted.size()
        || wanted.names().stream().anyMatch(name -> given.indexOf(name) < 0)) {
      throw Condition.INCOMPATIBLE_DATA_FOR_TABLE.error(
          "The column %s has a struct of %s, and is given one of %s.",
          Names.quote(column), Names.quoteEach(wanted.names()), Names.quoteEach(given.names()));
    }
    List<Expr> arguments = new ArrayList<>();
    boolean isChanged = false;
    for (int index = 0; index < wanted.size(); index++) {
      Field field = wanted.field(index);
      Expr arranged = arrange(new Expr.GetField(value, given.indexOf(field.name())), field.type());
      isChanged |= !arranged.equals(new Expr.GetField(value, index));
      arguments.addAll(List.of(Literal.of(field.name()), arranged));
    }
    return isChanged
        ? binder.call(
            "if",
            binder.call("isnull", value),
            Literal.NULL,
            binder.call("named_struct", arguments))
        : value;
  }

  private Expr arrangeElements(Expr array, DataType given, DataType wanted) {
    Column element = Column.fresh(given);
    Expr arranged = arrange(element, wanted);
    return arranged.equals(element) ? array : binder.transform(array, element, arranged);
  }
}
