package dev.sluice.metastore;

import dev.sluice.api.type.StructType;
import java.util.List;

/** A table or a persistent view. */
public sealed interface Relation permits Table, View {
  TableName name();

  List<ColumnDefinition> columns();

  Details details();

  Relation withName(TableName newName);

  Relation withDetails(Details newDetails);

  default StructType schema() {
    return ColumnDefinition.schemaOf(columns());
  }
}
