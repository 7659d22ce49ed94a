package dev.sluice.sql.syntax;

import dev.sluice.api.error.Position;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Subquery;
import java.util.List;
import java.util.Optional;

/** An expression as written. Operators and special forms are calls of the function so named. */
public sealed interface Expression {
  /** A literal. */
  record Constant(Literal literal) implements Expression {}

  /** A literal such as {@code TIMESTAMP '...'}, whose value depends on the session's zone. */
  record DatetimeConstant(String typeName, String text, Position position) implements Expression {}

  /**
   * An interval literal, whose type depends on a setting.
   *
   * @param ansi its value as a year-month or day-time interval; empty if it has units of both
   */
  record IntervalConstant(CalendarInterval legacy, Optional<Literal> ansi, Position position)
      implements Expression {}

  /** {@code ?} or {@code :name}. */
  record Parameter(Optional<String> name, Position position) implements Expression {}

  /** A column, possibly qualified, possibly followed by the names of fields. */
  record Name(List<String> parts, Position position) implements Expression {}

  /** {@code IDENTIFIER(text)}: a column that a constant string names. */
  record ComputedName(Expression text, Position position) implements Expression {}

  /** {@code *} or {@code qualifier.*}, less some columns. */
  record Star(List<String> qualifier, List<Name> except, Position position) implements Expression {}

  /** A value with its name, or a generator with the names of its columns. */
  record Alias(Expression value, List<String> names) implements Expression {}

  /** A call of a function, whose name is in lower case. */
  record Call(String name, List<Expression> arguments, Clauses clauses, Position position)
      implements Expression {
    /** The name of {@code (a, b)}, which is a struct under another label. */
    public static final String ROW = "(,)";

    public static Call of(String name, Position position, Expression... arguments) {
      return new Call(name, List.of(arguments), Clauses.NONE, position);
    }

    public boolean makesStruct() {
      return name.equals("struct") || name.equals(ROW);
    }

    /** Whether this is {@code count(*)}, which means {@code count(1)}. */
    public boolean countsRows() {
      return name.equals("count")
          && !clauses.distinct()
          && arguments.size() == 1
          && arguments.get(0) instanceof Star star
          && star.qualifier().isEmpty()
          && star.except().isEmpty();
    }
  }

  /** What may surround the arguments of an aggregate or window function. */
  record Clauses(
      boolean distinct,
      boolean ignoreNulls,
      boolean respectNulls,
      Optional<Expression> filter,
      List<SortItem> withinGroup,
      Optional<WindowSpec> over) {
    public static final Clauses NONE =
        new Clauses(false, false, false, Optional.empty(), List.of(), Optional.empty());
  }

  /** {@code name => value}. */
  record NamedArgument(String name, Expression value) implements Expression {}

  record Lambda(List<String> parameters, Expression body, Position position)
      implements Expression {}

  /** {@code CAST}, or {@code TRY_CAST} if lenient. */
  record Cast(Expression value, DataType type, boolean lenient, Position position)
      implements Expression {}

  /** {@code base[index]}. */
  record Subscript(Expression base, Expression index, Position position) implements Expression {}

  /** {@code base.field}, where the base is no plain name. */
  record FieldAccess(Expression base, String field, Position position) implements Expression {}

  /** A scalar subquery, {@code EXISTS}, or {@code operands IN (query)}. */
  record Nested(
      Subquery.Kind kind, List<Expression> operands, Query query, String text, Position position)
      implements Expression {}
}
