package dev.sluice.engine.scan;

import dev.sluice.api.batch.RowReader;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that Java holds, as a source. The query engine takes them far faster than it parses them.
 */
public record MemoryRows(StructType schema, List<List<@Nullable Object>> rows)
    implements ScanSource {
  /** Below this, setting up a stream costs more than parsing. */
  private static final int MIN_VALUES_TO_STREAM = 100;

  /** The plan with each long {@code VALUES} of constants, such as a batch of inserts, as a scan. */
  public static Plan replaceValues(Plan plan) {
    if (!(plan instanceof Plan.Values values && isWorthStreaming(values))) {
      return plan.map(MemoryRows::replaceValues, UnaryOperator.identity());
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (List<Expr> literals : values.rows()) {
      List<@Nullable Object> row = new ArrayList<>();
      literals.forEach(literal -> row.add(((Literal) literal).value()));
      rows.add(row);
    }
    return scan(values.output(), rows);
  }

  static Plan scan(List<Column> output, List<List<@Nullable Object>> rows) {
    StructType schema = Plans.types(new Plan.Values(output, List.of()));
    return new Plan.Scan(
        new MemoryRows(schema, rows),
        output,
        IntStream.range(0, output.size()).boxed().toList(),
        List.of());
  }

  /** Arrow holds a calendar interval in nanoseconds, which not every one fits. */
  private static boolean isWorthStreaming(Plan.Values values) {
    return (long) values.rows().size() * values.output().size() >= MIN_VALUES_TO_STREAM
        && !Plans.types(values).contains(type -> type == Primitive.CALENDAR_INTERVAL)
        && values.rows().stream().flatMap(List::stream).allMatch(Literal.class::isInstance);
  }

  @Override
  public ScanPlan plan(Plan.Scan scan, ScanContext context) {
    List<List<@Nullable Object>> wanted = new ArrayList<>();
    for (List<@Nullable Object> row : rows) {
      List<@Nullable Object> values = new ArrayList<>();
      scan.fields().forEach(field -> values.add(row.get(field)));
      wanted.add(values);
    }
    ExternalSource.Part all =
        () -> RowReader.of(wanted).inBatches(columnsOf(scan), context.allocator());
    return new ScanPlan(
        List.of(new ScanPart.Streamed(List.of(all), rows::size)), () -> "values", rows);
  }
}
