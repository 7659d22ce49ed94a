package dev.sluice.engine.session;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.type.StructType;
import java.util.List;

/**
 * What was found out about a source's data.
 *
 * @param source what reads the data: for {@code auto}, the format that it found
 * @param schema all the columns. A partition column comes last, unless the files have it too
 * @param dataSchema the columns of the files
 * @param options the stated options, and those that were detected
 */
public record SourceShape(
    DataSource source,
    StructType schema,
    StructType dataSchema,
    List<String> partitionColumns,
    Options options) {
  public SourceShape {
    partitionColumns = List.copyOf(partitionColumns);
  }

  public StructType partitionSchema() {
    return new StructType(
        partitionColumns.stream().map(name -> schema.field(schema.indexOf(name))).toList());
  }

  public SourceShape withOptions(Options newOptions) {
    return new SourceShape(source, schema, dataSchema, partitionColumns, newOptions);
  }
}
