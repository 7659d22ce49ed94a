package dev.sluice.sql.syntax;

import dev.sluice.api.error.Position;
import dev.sluice.api.option.Options;
import dev.sluice.sql.plan.JoinKind;
import dev.sluice.sql.plan.SetOperator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Anything that yields rows: a whole query, or an item of a FROM clause. */
public sealed interface Query extends Statement {
  /** One SELECT. Lateral views are part of {@code from}, which is one empty row without FROM. */
  record Select(
      boolean distinct,
      List<Expression> items,
      Query from,
      Optional<Expression> where,
      Optional<GroupBy> groupBy,
      Optional<Expression> having,
      Optional<Expression> qualify,
      Map<String, WindowSpec> windows,
      Position position)
      implements Query {
    public Select withWindows(Map<String, WindowSpec> more) {
      Map<String, WindowSpec> all = new HashMap<>(more);
      all.putAll(windows);
      return new Select(distinct, items, from, where, groupBy, having, qualify, all, position);
    }
  }

  /** The grouping expressions in the order written, and the sets of them if any are asked for. */
  record GroupBy(List<Expression> keys, Optional<List<List<Expression>>> sets) {}

  record Sort(Query input, List<SortItem> keys, Position position) implements Query {}

  record Limit(
      Query input, Optional<Expression> count, Optional<Expression> offset, Position position)
      implements Query {}

  record SetOperation(SetOperator operator, Query left, Query right, Position position)
      implements Query {}

  record With(List<CommonTable> tables, boolean recursive, Query body) implements Query {}

  /** One definition of a WITH clause. */
  record CommonTable(
      String name, List<String> columns, Query query, OptionalInt maxLevels, Position position) {}

  /** {@code VALUES}. */
  record Values(List<List<Expression>> rows, Position position) implements Query {}

  /** A table, a view, or {@code format.`path`}. */
  record Table(List<String> name, Options options, Position position) implements Query {}

  /** {@code IDENTIFIER(text)}: a table that a constant string names. */
  record ComputedTable(Expression text, Options options, Position position) implements Query {}

  record TableFunction(Expression.Call call) implements Query {}

  /** Arrays side by side, a row for each position, and if asked for that position too. */
  record Unnest(List<Expression> arrays, boolean withOrdinality, Position position)
      implements Query {}

  /** A subquery in FROM, or any relation under a new name, and perhaps with new column names. */
  record Aliased(Query input, Optional<String> name, List<String> columns, Position position)
      implements Query {}

  /** A join. A natural one has neither a condition nor columns. */
  record Join(
      Query left,
      Query right,
      JoinKind kind,
      JoinCriteria criteria,
      boolean lateral,
      Position position)
      implements Query {}

  /** How the rows of a join are matched. */
  sealed interface JoinCriteria {
    record On(Expression condition) implements JoinCriteria {}

    record Using(List<String> columns) implements JoinCriteria {}

    record Natural() implements JoinCriteria {}
  }

  record LateralView(
      Query input, Expression.Call generator, boolean outer, String name, List<String> columns)
      implements Query {}

  record Pivot(
      Query input,
      List<Expression> aggregates,
      List<Expression> columns,
      List<Expression> values,
      Position position)
      implements Query {}

  record Unpivot(
      Query input,
      List<String> valueColumns,
      String nameColumn,
      List<UnpivotGroup> groups,
      boolean includeNulls,
      Position position)
      implements Query {}

  /** The columns that become one row of an UNPIVOT. */
  record UnpivotGroup(List<Expression.Name> columns, Optional<String> label) {}

  /** Keeps each row with the chance {@code fraction}. */
  record Sample(Query input, double fraction, OptionalLong seed, Position position)
      implements Query {}
}
