package dev.sluice.server.metadata;

import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a listing, set by column name. What is not set is NULL. */
final class ListingRow {
  private final StructType shape;
  private final @Nullable Object[] values;

  ListingRow(StructType shape) {
    this.shape = shape;
    this.values = new Object[shape.size()];
  }

  ListingRow set(String column, @Nullable Object value) {
    int index = shape.indexOf(column);
    boolean narrows = shape.field(index).type() == Primitive.SMALLINT;
    values[index] =
        narrows && value instanceof Integer number ? Short.valueOf(number.shortValue()) : value;
    return this;
  }

  List<@Nullable Object> values() {
    return Arrays.asList(values);
  }
}
