package dev.sluice.engine.duckdb.lower;

import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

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

  /** The SQL of a value, and the column that it makes. */
  record Item(String value, Column column) {
    static Item keep(Column column) {
      return new Item(DuckSql.name(column), column);
    }

    String sql() {
      String name = DuckSql.name(column);
      return value.equals(name) ? name : value + " AS " + name;
    }
  }

  private final String from;
  private Clause last = Clause.FROM;
  private List<Item> items;
  private String quantifier = "";
  private String tail = "";

  SelectBlock(String from, List<Column> columns) {
    this.from = from;
    this.items = columns.stream().map(Item::keep).toList();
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

  SelectBlock select(List<Item> newItems) {
    last = Clause.SELECT;
    items = newItems;
    return this;
  }

  /** Gives each of the block's columns a new name and place, whatever its last clause. */
  SelectBlock rename(List<Assignment> renamings) {
    Map<Expr, String> values = new HashMap<>();
    items.forEach(item -> values.put(item.column(), item.value()));
    items =
        renamings.stream()
            .map(to -> new Item(Objects.requireNonNull(values.get(to.value())), to.column()))
            .toList();
    last = canAdd(Clause.SELECT) ? Clause.SELECT : last;
    return this;
  }

  SelectBlock distinct() {
    quantifier = "DISTINCT ";
    return select(items);
  }

  String sql() {
    // SQL has no empty select list, and a plan that only counts rows has no columns.
    String list =
        items.isEmpty()
            ? "true AS nothing"
            : items.stream().map(Item::sql).collect(Collectors.joining(", "));
    return "SELECT " + quantifier + list + (from.isEmpty() ? "" : " FROM " + from) + tail;
  }
}
