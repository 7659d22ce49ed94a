package dev.sluice.sql.plan;

import java.util.List;
import java.util.function.UnaryOperator;

/** One key of an ordering. */
public record SortKey(Expr value, boolean descending, boolean nullsFirst) {
  /** Spark's default order: ascending, NULLs first. */
  public static SortKey ascending(Expr value) {
    return new SortKey(value, false, true);
  }

  public static List<SortKey> map(List<SortKey> keys, UnaryOperator<Expr> change) {
    return keys.stream()
        .map(key -> new SortKey(change.apply(key.value), key.descending, key.nullsFirst))
        .toList();
  }
}
