package dev.sluice.api.source;

import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.Map;

/**
 * What a scan wants of a source.
 *
 * @param schema all the data columns, without those that come from partition folders
 * @param columns the columns to return, in this order; none when rows are only counted
 * @param filters hints for skipping rows: the engine applies them again
 * @param missingValues by a column's name in lower case, its value in a record that lacks it, where
 *     that is not NULL. The source fills them in
 */
public record ReadRequest(
    StructType schema,
    StructType columns,
    List<ColumnFilter> filters,
    SourceContext context,
    Map<String, Object> missingValues) {
  public ReadRequest(
      StructType schema, StructType columns, List<ColumnFilter> filters, SourceContext context) {
    this(schema, columns, filters, context, Map.of());
  }
}
