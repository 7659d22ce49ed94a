package dev.sluice.engine.duckdb;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.ScanPrinter;
import dev.sluice.engine.scan.ParallelReader;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.scan.ScanPart;
import dev.sluice.engine.scan.ScanPlan;
import dev.sluice.engine.scan.ScanSource;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints the scans of one query, and feeds it the streams that they name. */
final class ScanSql implements ScanPrinter {
  /** Below this, the order of a join hardly matters. */
  private static final long MIN_ROWS_TO_ESTIMATE = 2000;

  private record Feed(String name, StructType columns, ParallelReader reader) {}

  private final DuckQuery query;
  private final ScanContext context;
  private final ParallelReader.Order order;
  private final List<Feed> feeds = new ArrayList<>();
  private final List<ScanPlan> plans = new ArrayList<>();

  ScanSql(DuckQuery query, ScanContext context, ParallelReader.Order order) {
    this.query = query;
    this.context = context;
    this.order = order;
  }

  @Override
  public String print(Plan.Scan scan, ObjIntConsumer<Column> integerDigits) {
    ScanSource source = (ScanSource) scan.source();
    ScanPlan plan = source.plan(scan, context);
    plans.add(plan);
    StructType columns = source.columnsOf(scan);
    for (int index = 0; index < columns.size(); index++) {
      if (columns.field(index).type() instanceof DecimalType type) {
        for (ScanPart part : plan.parts()) {
          int digits = part.integerDigits(index).orElse(type.integerDigits());
          integerDigits.accept(scan.output().get(index), digits);
        }
      }
    }
    return plan.parts().isEmpty()
        ? select(
                columns.fields().stream()
                    .map(column -> DuckSql.literal(null, column.type()))
                    .toList())
            + " WHERE false"
        : plan.parts().stream()
            .map(part -> print(part, columns))
            .collect(Collectors.joining(" UNION ALL "));
  }

  private String print(ScanPart part, StructType columns) {
    if (part instanceof ScanPart.Parquet parquet) {
      query.reads(parquet, columns);
      return ParquetSql.print(parquet, columns);
    }
    if (part instanceof ScanPart.Kept kept) {
      return select(kept.columns().stream().map(ArrowTypes::fieldName).toList())
          + " FROM "
          + kept.table().name();
    }
    return stream((ScanPart.Streamed) part, columns);
  }

  private String stream(ScanPart.Streamed streamed, StructType columns) {
    Feed feed =
        new Feed(
            "stream_" + feeds.size() + "_rows",
            columns,
            query.own(new ParallelReader(streamed.splits(), columns, order, context)));
    feeds.add(feed);
    String sql =
        select(IntStream.range(0, columns.size()).mapToObj(ArrowTypes::fieldName).toList())
            + " FROM "
            + feed.name();
    long rows = order == ParallelReader.Order.ANY ? streamed.estimatedRows().getAsLong() : 0;
    return rows < MIN_ROWS_TO_ESTIMATE
        ? sql
        : sql + " UNION ALL " + RowEstimate.select(columns, rows);
  }

  /** SQL has no empty select list, and a scan that only counts rows has no columns. */
  static String select(List<String> items) {
    return "SELECT " + (items.isEmpty() ? "true" : String.join(", ", items));
  }

  /** A stream can be scanned once. One that the SQL repeats, or may loop over, is stored first. */
  void connectStreams(String sql, boolean isRecursive) {
    for (Feed feed : feeds) {
      if (isRecursive || sql.indexOf(feed.name()) != sql.lastIndexOf(feed.name())) {
        String once = feed.name() + "_once";
        query.addStream(once, feed.columns(), feed.reader());
        query.execute("CREATE TEMP TABLE " + feed.name() + " AS SELECT * FROM " + once);
      } else {
        query.addStream(feed.name(), feed.columns(), feed.reader());
      }
    }
  }

  List<ScanPlan> plans() {
    return plans;
  }

  /** The share of the streams' splits that have been read. Empty without streams. */
  OptionalDouble progress() {
    double all = feeds.stream().mapToInt(feed -> feed.reader().splitCount()).sum();
    return all == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            feeds.stream().mapToInt(feed -> feed.reader().splitsDone()).sum() / all);
  }
}
