package dev.sluice.engine.scan;

import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.ExternalSource;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Some of the rows of a scan, and the way to get them. */
public sealed interface ScanPart {
  /** The most digits that a decimal of the column has before the point, if that is known. */
  OptionalInt integerDigits(int column);

  /** Rows that Java reads. The splits may be read side by side. */
  record Streamed(
      List<ExternalSource.Part> splits, LongSupplier estimatedRows, IntFunction<OptionalInt> digits)
      implements ScanPart {
    Streamed(List<ExternalSource.Part> splits, LongSupplier estimatedRows) {
      this(splits, estimatedRows, column -> OptionalInt.empty());
    }

    @Override
    public OptionalInt integerDigits(int column) {
      return digits.apply(column);
    }
  }

  /**
   * Local Parquet files that agree on the wanted columns, for the query engine's own reader. Each
   * has {@code width} columns in all. The filters are those on timestamps.
   */
  record Parquet(List<DataFile> files, int width, List<Origin> columns, List<ColumnFilter> filters)
      implements ScanPart {
    @Override
    public OptionalInt integerDigits(int column) {
      return columns.get(column) instanceof InFile stored
          ? stored.integerDigits()
          : OptionalInt.empty();
    }
  }

  /**
   * The columns, at these positions, of a table that the query engine keeps, or fills when asked.
   */
  final class Kept implements ScanPart {
    private final Supplier<KeptTable> source;
    private final List<Integer> columns;
    private @Nullable KeptTable table;

    public Kept(Supplier<KeptTable> source, List<Integer> columns) {
      this.source = source;
      this.columns = columns;
    }

    public KeptTable table() {
      if (table == null) {
        table = source.get();
      }
      return table;
    }

    public List<Integer> columns() {
      return columns;
    }

    @Override
    public OptionalInt integerDigits(int column) {
      return table().integerDigits().get(columns.get(column));
    }
  }

  /** For each column of decimals, it knows the most digits that a value has before the point. */
  record KeptTable(String name, List<OptionalInt> integerDigits) {}

  /** Where a column of Parquet files gets its values. */
  sealed interface Origin {}

  /** The column at this position of each file. */
  record InFile(int position, OptionalInt integerDigits) implements Origin {}

  /** One value for each file. */
  record PerFile(List<@Nullable Object> values) implements Origin {}
}
