package dev.sluice.sql.analysis;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Expr;
import java.util.ArrayList;
import java.util.List;

/** {@code arrays_zip}, whose fields are named after its arguments as they were written. */
final class Zips {
  private Zips() {}

  static Expr bind(List<Attribute> arrays, Binder binder) {
    Expr zipped = binder.call("arrays_zip", arrays.stream().map(Attribute::value).toList());
    StructType row = (StructType) ((ArrayType) zipped.type()).element();
    List<Field> fields = new ArrayList<>();
    for (Attribute array : arrays) {
      Field field = row.field(fields.size());
      fields.add(array.name().isEmpty() ? field : new Field(array.name(), field.type()));
    }
    return binder.cast(zipped, new ArrayType(new StructType(fields)));
  }
}
