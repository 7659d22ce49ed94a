package dev.sluice.spark;

import dev.sluice.engine.cluster.protocol.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.spark.sql.classic.Dataset;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;

/** One scan as a table of Spark's. Its files, columns and filters are already fixed. */
final class InputTable implements SupportsRead {
  /** Below this, a task costs more than the work that it takes from another. */
  private static final long MIN_TASK_BYTES = 4 << 20;

  /** What opening a file costs, in bytes read. */
  private static final long OPEN_BYTES = 32 << 10;

  private final Request.Input input;
  private final Site site;
  private final StructType columns;

  InputTable(Request.Input input, Site site) {
    this.input = input;
    this.site = site;
    this.columns = (StructType) DataType.fromDDL(input.ddl());
  }

  void register(SparkSession spark) {
    Dataset.ofRows(spark, DataSourceV2Relation.create(this, Option.empty(), Option.empty()))
        .createOrReplaceTempView(input.view());
  }

  @Override
  public String name() {
    return input.view();
  }

  @Override
  @SuppressWarnings("deprecation") // The columns are derived from it.
  public StructType schema() {
    return columns;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return FixedScan::new;
  }

  private final class FixedScan implements SupportsReportStatistics, Batch, Statistics {
    @Override
    public StructType readSchema() {
      return columns;
    }

    @Override
    public Batch toBatch() {
      return this;
    }

    @Override
    public ColumnarSupportMode columnarSupportMode() {
      return ColumnarSupportMode.SUPPORTED;
    }

    @Override
    public Statistics estimateStatistics() {
      return this;
    }

    @Override
    public OptionalLong sizeInBytes() {
      return OptionalLong.of(input.bytes());
    }

    @Override
    public OptionalLong numRows() {
      return OptionalLong.empty();
    }

    /**
     * Packs the splits into tasks, in their order, so that every core has one if there are enough.
     */
    @Override
    public InputPartition[] planInputPartitions() {
      SparkSession spark = SparkSession.active();
      long total = input.pieces().stream().mapToLong(piece -> piece.bytes() + OPEN_BYTES).sum();
      long target =
          Math.min(
              spark.sessionState().conf().filesMaxPartitionBytes(),
              Math.max(MIN_TASK_BYTES, total / spark.sparkContext().defaultParallelism()));
      List<InputPartition> tasks = new ArrayList<>();
      List<ReadTask.Range> ranges = new ArrayList<>();
      long bytes = 0;
      for (Request.Piece piece : input.pieces()) {
        int first = 0;
        bytes += OPEN_BYTES;
        for (int end = 1; end <= piece.splits(); end++) {
          bytes += piece.bytes() / piece.splits();
          if (bytes >= target || end == piece.splits()) {
            ranges.add(new ReadTask.Range(piece.source(), first, end));
            first = end;
          }
          if (bytes >= target) {
            tasks.add(new ReadTask.Ranges(List.copyOf(ranges)));
            ranges.clear();
            bytes = 0;
          }
        }
      }
      if (!ranges.isEmpty()) {
        tasks.add(new ReadTask.Ranges(ranges));
      }
      return tasks.toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
      return new ReadTask.Factory(input.reading(), site);
    }
  }
}
