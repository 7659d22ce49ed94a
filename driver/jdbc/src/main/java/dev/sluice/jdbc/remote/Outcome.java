package dev.sluice.jdbc.remote;

import dev.sluice.jdbc.protocol.Column;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a run gives: rows, counts, or the description of a statement. The other parts are empty. */
public final class Outcome {
  private final @Nullable Rows rows;
  private final List<Long> counts;
  private final List<Column> columns;
  private final int parameterCount;

  private Outcome(
      @Nullable Rows rows, List<Long> counts, List<Column> columns, int parameterCount) {
    this.rows = rows;
    this.counts = counts;
    this.columns = columns;
    this.parameterCount = parameterCount;
  }

  static Outcome ofRows(Rows rows) {
    return new Outcome(rows, List.of(), List.of(), 0);
  }

  static Outcome ofCounts(List<Long> counts) {
    return new Outcome(null, counts, List.of(), 0);
  }

  static Outcome ofDescription(List<Column> columns, int parameterCount) {
    return new Outcome(null, List.of(), columns, parameterCount);
  }

  public Optional<Rows> rows() {
    return Optional.ofNullable(rows);
  }

  /** The number of rows that each statement wrote. */
  public List<Long> counts() {
    return counts;
  }

  /** The columns that a described statement will return. */
  public List<Column> columns() {
    return columns;
  }

  public int parameterCount() {
    return parameterCount;
  }
}
