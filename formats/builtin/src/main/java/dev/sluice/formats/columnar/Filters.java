package dev.sluice.formats.columnar;

import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.Field;

/** What every source that skips rows needs to know of a filter. */
public final class Filters {
  private Filters() {}

  /** The column of a filter that is neither an AND nor an OR. */
  public static Field column(ColumnFilter filter) {
    if (filter instanceof ColumnFilter.Comparison comparison) {
      return comparison.column();
    }
    if (filter instanceof ColumnFilter.In in) {
      return in.column();
    }
    return filter instanceof ColumnFilter.IsNull isNull
        ? isNull.column()
        : ((ColumnFilter.IsNotNull) filter).column();
  }
}
