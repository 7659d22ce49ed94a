package dev.sluice.api.source;

import dev.sluice.api.type.Field;
import java.util.List;

/** A test of a top-level column that every wanted row passes. Values have the column's type. */
public sealed interface ColumnFilter {
  /** How a column compares to a value. NaN equals itself and is above every other number. */
  enum Operator {
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL
  }

  record Comparison(Field column, Operator operator, Object value) implements ColumnFilter {}

  record In(Field column, List<Object> values) implements ColumnFilter {}

  record IsNull(Field column) implements ColumnFilter {}

  record IsNotNull(Field column) implements ColumnFilter {}

  record And(List<ColumnFilter> filters) implements ColumnFilter {}

  record Or(List<ColumnFilter> filters) implements ColumnFilter {}
}
