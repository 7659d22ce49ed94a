package dev.sluice.formats.columnar;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import java.util.ArrayList;
import java.util.List;

/** For the sources whose columns are always the same. */
public final class FixedColumns {
  private FixedColumns() {}

  /** The source's own column for each wanted one. A stated schema may not add or change any. */
  public static List<Field> match(StructType wanted, StructType own, String source) {
    List<Field> columns = new ArrayList<>();
    for (Field column : wanted.fields()) {
      int index = own.indexOf(column.name());
      if (index < 0 || !own.field(index).type().equals(column.type())) {
        throw Condition.DATA_SOURCE_TABLE_SCHEMA_MISMATCH.error(
            "The source %s has no column %s of type %s. Its columns are %s.",
            source, Names.quote(column.name()), column.type().sql(), own.sql());
      }
      columns.add(own.field(index));
    }
    return columns;
  }
}
