package dev.sluice.api.source;

import dev.sluice.api.type.Field;
import java.util.List;

/** A test of a top-level column that every wanted row passes. Values have the column's type. */
public sealed interface ColumnFilter {
  /** How a column compares to a value. NaN equals itself and is above every other number. */
  enum Operator {
    EQUAL("="),
    NOT_EQUAL("<>"),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">=");

    private final String symbol;

    Operator(String symbol) {
      this.symbol = symbol;
    }

    /** The operator in SQL. */
    public String symbol() {
      return symbol;
    }

    /** Whether it holds, given the result of comparing the column's value to the other. */
    public boolean holds(int order) {
      return switch (this) {
        case EQUAL -> order == 0;
        case NOT_EQUAL -> order != 0;
        case LESS -> order < 0;
        case LESS_OR_EQUAL -> order <= 0;
        case GREATER -> order > 0;
        case GREATER_OR_EQUAL -> order >= 0;
      };
    }
  }

  record Comparison(Field column, Operator operator, Object value) implements ColumnFilter {}

  record In(Field column, List<Object> values) implements ColumnFilter {}

  record IsNull(Field column) implements ColumnFilter {}

  record IsNotNull(Field column) implements ColumnFilter {}

  record And(List<ColumnFilter> filters) implements ColumnFilter {}

  record Or(List<ColumnFilter> filters) implements ColumnFilter {}
}
