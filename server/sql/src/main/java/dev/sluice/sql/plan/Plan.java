package dev.sluice.sql.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A tree of relational operators. The columns that a node yields are distinct. */
public sealed interface Plan {
  List<Column> output();

  /** This node with each input and each of its own expressions replaced. */
  Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions);

  /**
   * Reads a source.
   *
   * @param fields for each column, its position in the source's schema followed by its hidden
   *     columns
   * @param filters conditions that every wanted row meets. They serve pruning, and are applied
   *     again above the scan
   */
  record Scan(TableSource source, List<Column> output, List<Integer> fields, List<Expr> filters)
      implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return this;
    }
  }

  /** Rows that are written out. */
  record Values(List<Column> output, List<List<Expr>> rows) implements Plan {
    /** What a query without FROM selects from. */
    public static final Values ONE_ROW = new Values(List.of(), List.of(List.of()));

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Values(
          output, rows.stream().map(row -> row.stream().map(expressions).toList()).toList());
    }
  }

  /** The numbers from {@code start} up to, and without, {@code end}. */
  record Range(Column column, long start, long end, long step) implements Plan {
    @Override
    public List<Column> output() {
      return List.of(column);
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return this;
    }
  }

  /** Computes columns, and keeps the order of the rows. */
  record Project(Plan input, List<Assignment> assignments) implements Plan {
    /** Just these of the input's columns. */
    public static Project keeping(Plan input, Collection<Column> columns) {
      return new Project(input, columns.stream().map(Assignment::keep).toList());
    }

    /** The input's columns, and then more. */
    public static Project adding(Plan input, List<Assignment> more) {
      Stream<Assignment> kept = input.output().stream().map(Assignment::keep);
      return new Project(input, Stream.concat(kept, more.stream()).toList());
    }

    @Override
    public List<Column> output() {
      return Assignment.columns(assignments);
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Project(inputs.apply(input), Assignment.map(assignments, expressions));
    }
  }

  record Filter(Plan input, Expr condition) implements Plan {
    @Override
    public List<Column> output() {
      return input.output();
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Filter(inputs.apply(input), expressions.apply(condition));
    }
  }

  /** Yields the keys, the id of the grouping set if there are sets, and the aggregates. */
  record Aggregate(
      Plan input, List<Assignment> keys, Optional<GroupingSets> sets, List<Assignment> aggregates)
      implements Plan {
    @Override
    public List<Column> output() {
      List<Column> output = new ArrayList<>(Assignment.columns(keys));
      sets.ifPresent(grouping -> output.add(grouping.id()));
      output.addAll(Assignment.columns(aggregates));
      return output;
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Aggregate(
          inputs.apply(input),
          Assignment.map(keys, expressions),
          sets,
          Assignment.map(aggregates, expressions));
    }
  }

  /**
   * Sets of positions among the keys of an aggregate.
   *
   * @param id has a bit set for each key that a row's set leaves out, the last key's being lowest
   */
  record GroupingSets(List<List<Integer>> sets, Column id) {}

  /** Adds a column for each window function. */
  record Windowed(Plan input, List<Assignment> calls) implements Plan {
    @Override
    public List<Column> output() {
      return concat(input.output(), Assignment.columns(calls));
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Windowed(inputs.apply(input), Assignment.map(calls, expressions));
    }
  }

  /**
   * Repeats each row for each element of an array, which it adds as a column.
   *
   * @param outer whether a row without elements is kept, with NULL for the element
   */
  record Generate(Plan input, Expr array, Column element, boolean outer) implements Plan {
    @Override
    public List<Column> output() {
      return concat(input.output(), List.of(element));
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Generate(inputs.apply(input), expressions.apply(array), element, outer);
    }
  }

  /** A join. If it is lateral, its right side may use the columns of its left. */
  record Join(Plan left, Plan right, JoinKind kind, Expr condition, boolean lateral)
      implements Plan {
    @Override
    public List<Column> output() {
      return kind.yieldsRight() ? concat(left.output(), right.output()) : left.output();
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Join(
          inputs.apply(left), inputs.apply(right), kind, expressions.apply(condition), lateral);
    }
  }

  /** Combines inputs whose columns have, position by position, the types of the output. */
  record SetOperation(SetOperator operator, List<Plan> inputs, List<Column> output)
      implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> change, UnaryOperator<Expr> expressions) {
      return new SetOperation(operator, inputs.stream().map(change).toList(), output);
    }
  }

  record Distinct(Plan input) implements Plan {
    @Override
    public List<Column> output() {
      return input.output();
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Distinct(inputs.apply(input));
    }
  }

  record Sort(Plan input, List<SortKey> keys) implements Plan {
    @Override
    public List<Column> output() {
      return input.output();
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Sort(inputs.apply(input), SortKey.map(keys, expressions));
    }
  }

  /** Skips {@code offset} rows, and then yields at most {@code count}. */
  record Limit(Plan input, OptionalLong count, long offset) implements Plan {
    @Override
    public List<Column> output() {
      return input.output();
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new Limit(inputs.apply(input), count, offset);
    }
  }

  /**
   * Names the rows of {@code definition} for the {@link CteScan}s in {@code body}. The definition
   * of a recursive table is a union whose last input scans the table itself.
   */
  record With(long cte, Plan definition, boolean recursive, Plan body) implements Plan {
    @Override
    public List<Column> output() {
      return body.output();
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return new With(cte, inputs.apply(definition), recursive, inputs.apply(body));
    }
  }

  /** Reads a common table. Each assignment's value is a column of the table's definition. */
  record CteScan(long cte, List<Assignment> assignments) implements Plan {
    @Override
    public List<Column> output() {
      return Assignment.columns(assignments);
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
      return this;
    }
  }

  private static List<Column> concat(List<Column> first, List<Column> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
