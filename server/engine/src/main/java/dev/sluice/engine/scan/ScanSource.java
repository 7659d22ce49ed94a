package dev.sluice.engine.scan;

import dev.sluice.api.type.StructType;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.TableSource;

/** A table source that can say how to read it. */
public interface ScanSource extends TableSource {
  /** Fixes what a scan will read. No rows are read yet. */
  ScanPlan plan(Plan.Scan scan, ScanContext context);

  /** The columns that a scan yields, as queries see them. */
  default StructType columnsOf(Plan.Scan scan) {
    StructType visible = schema().unbounded();
    return new StructType(
        scan.fields().stream()
            .map(
                index ->
                    index < visible.size()
                        ? visible.field(index)
                        : hiddenColumns().field(index - visible.size()))
            .toList());
  }
}
