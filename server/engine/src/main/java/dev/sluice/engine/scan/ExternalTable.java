package dev.sluice.engine.scan;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.UserErrors;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.util.List;

/** The rows of another system. The caller has checked that its address is allowed. */
public record ExternalTable(ExternalSource source, Options options, StructType schema)
    implements ScanSource {
  /** Nothing is known of its size, and a table that is too large is the safer guess for a join. */
  private static final long ASSUMED_ROWS = 100_000;

  @Override
  public ScanPlan plan(Plan.Scan scan, ScanContext context) {
    StructType columns = columnsOf(scan);
    List<ColumnFilter> filters =
        new ColumnFilters(ColumnFilters.fieldsOf(scan, columns, column -> true), context.binder())
            .convert(scan.filters());
    try {
      List<ExternalSource.Part> parts =
          source.plan(
              new ReadRequest(
                  schema.unbounded(), columns, filters, context.sourceContext(options)));
      return new ScanPlan(
          List.of(new ScanPart.Streamed(parts, () -> ASSUMED_ROWS)),
          () -> source.name() + ", parts: " + parts.size(),
          /* version= */ new Object());
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
  }
}
