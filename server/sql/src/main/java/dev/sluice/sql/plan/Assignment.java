package dev.sluice.sql.plan;

import java.util.List;
import java.util.function.UnaryOperator;

/** A column and what it holds. */
public record Assignment(Column column, Expr value) {
  /** A new column for a value. */
  public static Assignment of(Expr value) {
    return new Assignment(Column.fresh(value.type()), value);
  }

  /** A column that is passed on as it is. */
  public static Assignment keep(Column column) {
    return new Assignment(column, column);
  }

  public static List<Column> columns(List<Assignment> assignments) {
    return assignments.stream().map(Assignment::column).toList();
  }

  public static List<Assignment> map(List<Assignment> assignments, UnaryOperator<Expr> change) {
    return assignments.stream()
        .map(assignment -> new Assignment(assignment.column, change.apply(assignment.value)))
        .toList();
  }
}
