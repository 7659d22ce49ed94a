package dev.sluice.formats.textual;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a result, told apart into those that a record holds and the one for its text.
 *
 * @param data the columns without the corrupt-record column
 * @param corruptIndex where that column is in the result, or -1
 */
public record RecordColumns(StructType data, int corruptIndex) {
  public static RecordColumns of(StructType columns, String corruptName) {
    int index = columns.names().indexOf(corruptName);
    if (index < 0) {
      return new RecordColumns(columns, -1);
    }
    if (columns.field(index).type().kind() != TypeKind.STRING) {
      throw Condition.INVALID_CORRUPT_RECORD_TYPE.error(
          "The column %s takes the text of malformed records, so it must be a STRING and not %s.",
          Names.quote(corruptName), columns.field(index).type().sql());
    }
    List<Field> data = new ArrayList<>(columns.fields());
    data.remove(index);
    return new RecordColumns(new StructType(data), index);
  }

  public static RecordColumns of(StructType columns, SourceContext context) {
    return of(columns, TextOptions.corruptColumn(context.options(), context.settings()));
  }

  /**
   * The columns to parse for a request. As in Spark, only those that are asked for can make a
   * record malformed; but a query of the corrupt-record column alone, which Spark refuses, checks
   * them all.
   */
  public static StructType toParse(ReadRequest request) {
    RecordColumns wanted = of(request.columns(), request.context());
    return wanted.isOnlyCorrupt() ? of(request.schema(), request.context()).data() : wanted.data();
  }

  public boolean isOnlyCorrupt() {
    return corruptIndex >= 0 && data.size() == 0;
  }

  /** The row of a record's values, or of NULLs, and of its text if it is malformed. */
  public List<?> row(@Nullable List<?> values, Supplier<@Nullable String> malformedText) {
    List<?> cells =
        values == null || values.size() != data.size()
            ? Collections.nCopies(data.size(), null)
            : values;
    if (corruptIndex < 0) {
      return cells;
    }
    List<@Nullable Object> row = new ArrayList<>(cells);
    row.add(corruptIndex, malformedText.get());
    return row;
  }
}
