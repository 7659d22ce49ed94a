package dev.sluice.sql.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The rows that a window function sees. Without a frame, SQL's default one applies. */
public record Window(List<Expr> partition, List<SortKey> order, Optional<Frame> frame) {
  /** Whether a frame's offsets count rows or are distances in the order's key. */
  public enum Unit {
    ROWS,
    RANGE
  }

  /** Where a frame starts or ends, from the first row to the last. */
  public enum Edge {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING
  }

  /** One end of a frame. The offset is NULL unless the edge is PRECEDING or FOLLOWING. */
  public record Bound(Edge edge, Expr offset) {
    public boolean hasOffset() {
      return edge == Edge.PRECEDING || edge == Edge.FOLLOWING;
    }

    Bound map(UnaryOperator<Expr> change) {
      return offset instanceof Literal ? this : new Bound(edge, change.apply(offset));
    }
  }

  public record Frame(Unit unit, Bound start, Bound end) {
    public boolean isWhole() {
      return start.edge == Edge.UNBOUNDED_PRECEDING && end.edge == Edge.UNBOUNDED_FOLLOWING;
    }
  }

  Window map(UnaryOperator<Expr> change) {
    return new Window(
        partition.stream().map(change).toList(),
        SortKey.map(order, change),
        frame.map(rows -> new Frame(rows.unit, rows.start.map(change), rows.end.map(change))));
  }
}
