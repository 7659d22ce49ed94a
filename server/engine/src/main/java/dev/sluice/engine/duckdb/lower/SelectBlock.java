package dev.sluice.engine.duckdb.lower;

import dev.sluice.sql.plan.Column;
import java.util.List;

/** One SELECT that is being put together. Operators join it for as long as SQL's order allows. */
final class SelectBlock {
  /** The clauses in the order in which they take effect. */
  enum Clause {
    FROM,
    WHERE,
    ORDER,
    SELECT,
    LIMIT
  }

  private final String from;
  private Clause last = Clause.FROM;
  private List<String> items;
  private String quantifier = "";
  private String tail = "";

  SelectBlock(String from, List<Column> columns) {
    this.from = from;
    this.items = columns.stream().map(DuckSql::name).toList();
  }

  /** Whether this clause, added now, would apply to the rows that the block yields so far. */
  boolean canAdd(Clause clause) {
    return last.compareTo(clause) < 0;
  }

  SelectBlock add(Clause clause, String sql) {
    last = clause;
    tail += " " + sql;
    return this;
  }

  SelectBlock select(List<String> newItems) {
    last = Clause.SELECT;
    items = newItems;
    return this;
  }

  SelectBlock distinct() {
    quantifier = "DISTINCT ";
    return select(items);
  }

  String sql() {
    // SQL has no empty select list, and a plan that only counts rows has no columns.
    String list = items.isEmpty() ? "true AS nothing" : String.join(", ", items);
    return "SELECT " + quantifier + list + (from.isEmpty() ? "" : " FROM " + from) + tail;
  }
}
