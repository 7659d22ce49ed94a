package dev.sluice.engine.scan;

import dev.sluice.api.source.FileFormat;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.UserErrors;
import dev.sluice.metastore.Layout;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Files as a table.
 *
 * @param name for {@code EXPLAIN}
 * @param missingValues by a column's folded name, its value in the files that lack it
 */
public record FileTable(
    String name,
    SourceShape shape,
    Optional<Layout.Buckets> buckets,
    Map<String, Object> missingValues,
    FileIndex index)
    implements ScanSource {
  @Override
  public StructType schema() {
    return shape.schema();
  }

  @Override
  public StructType hiddenColumns() {
    return FileColumns.of(isParquet());
  }

  @Override
  public ScanPlan plan(Plan.Scan scan, ScanContext context) {
    return new FileScan(this, scan, context).plan();
  }

  public List<FileIndex.PartitionFiles> allPartitions(ScanContext context) {
    return partitions(new PartitionFilter(shape.partitionSchema(), context));
  }

  List<FileIndex.PartitionFiles> partitions(PartitionFilter filter) {
    try {
      return index.select(filter);
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
  }

  FileFormat format() {
    return (FileFormat) shape.source();
  }

  boolean isParquet() {
    return format().name().equals("parquet");
  }
}
