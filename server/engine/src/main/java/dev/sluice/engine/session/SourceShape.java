package dev.sluice.engine.session;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.StructType;
import java.util.List;

/**
 * What was found out about a source's data.
 *
 * @param schema all the columns. A partition column comes last, unless the files have it too
 * @param options the stated options, and those that were detected
 */
public record SourceShape(StructType schema, List<String> partitionColumns, Options options) {
  public SourceShape {
    partitionColumns = List.copyOf(partitionColumns);
  }
}
