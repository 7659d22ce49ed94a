package dev.sluice.api.source;

import dev.sluice.api.type.StructType;
import java.util.List;

/**
 * What a scan wants of a source.
 *
 * @param schema all the data columns, without those that come from partition folders
 * @param columns the columns to return, in this order; none when rows are only counted
 * @param filters hints for skipping rows: the engine applies them again
 */
public record ReadRequest(
    StructType schema, StructType columns, List<ColumnFilter> filters, SourceContext context) {}
