package dev.sluice.engine.duckdb.lower;

import dev.sluice.engine.duckdb.lower.SelectBlock.Clause;
import dev.sluice.engine.duckdb.lower.SelectBlock.Item;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.optimize.Optimizer;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.JoinKind;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a plan as one query of DuckDB's. */
public final class PlanPrinter {
  private final ScanPrinter scans;
  private final NarrowDecimals decimals = new NarrowDecimals();
  private final StatementExprPrinter exprs;
  private int aliases;

  private PlanPrinter(SqlSettings settings, ScanPrinter scans, JavaCalls javaCalls) {
    this.scans = scans;
    this.exprs = new StatementExprPrinter(settings, javaCalls, decimals, this::query);
  }

  /**
   * The SQL of a plan, with the plan's columns in order. Scans are first narrowed to the columns
   * that are used, and told of the filters that apply to them.
   */
  public static String print(
      Plan plan, SqlSettings settings, ScanPrinter scans, JavaCalls javaCalls) {
    return new PlanPrinter(settings, scans, javaCalls)
        .query(SortedGroups.apply(Optimizer.optimize(RowNumbering.apply(plan))));
  }

  private String query(Plan plan) {
    return block(plan).sql();
  }

  private SelectBlock block(Plan plan) {
    if (plan instanceof Plan.Project project) {
      return project(project);
    }
    if (plan instanceof Plan.Filter filter) {
      return filter(filter);
    }
    if (plan instanceof Plan.Sort sort) {
      return open(sort.input(), Clause.ORDER)
          .add(Clause.ORDER, "ORDER BY " + exprs.print(sort.keys()));
    }
    if (plan instanceof Plan.Limit limit) {
      if (limit.count().isEmpty() && limit.offset() == 0) {
        return block(limit.input());
      }
      String count = limit.count().isPresent() ? "LIMIT " + limit.count().getAsLong() + " " : "";
      return open(limit.input(), Clause.LIMIT)
          .add(Clause.LIMIT, count + "OFFSET " + limit.offset());
    }
    if (plan instanceof Plan.Distinct distinct) {
      return open(distinct.input(), Clause.ORDER).distinct();
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      return aggregate(aggregate);
    }
    if (plan instanceof Plan.Windowed windowed) {
      return extend(windowed.input(), items(windowed.calls()));
    }
    if (plan instanceof Plan.Generate generate) {
      return extend(generate.input(), List.of(unnest(generate)));
    }
    if (plan instanceof Plan.CteScan scan) {
      return new SelectBlock("t" + scan.cte() + " AS " + alias(), List.of())
          .select(items(scan.assignments()));
    }
    return new SelectBlock(fromItem(plan), plan.output());
  }

  /**
   * DuckDB moves no condition past a subquery that can raise an error or is random. So the other
   * conditions on a join get a level of their own, or the join might stay a cross product.
   */
  private SelectBlock filter(Plan.Filter filter) {
    Map<Boolean, List<Expr>> bySubquery =
        Exprs.conjuncts(filter.condition()).stream()
            .collect(Collectors.partitioningBy(Exprs::hasSubquery));
    List<Expr> plain = bySubquery.getOrDefault(false, List.of());
    List<Expr> withSubquery = bySubquery.getOrDefault(true, List.of());
    SelectBlock rows = open(filter.input(), Clause.WHERE);
    if (!(filter.input() instanceof Plan.Join) || plain.isEmpty() || withSubquery.isEmpty()) {
      return where(rows, List.of(filter.condition()));
    }
    return where(new SelectBlock(derived(where(rows, plain).sql()), filter.output()), withSubquery);
  }

  private SelectBlock where(SelectBlock block, List<Expr> conditions) {
    String all = conditions.stream().map(exprs::condition).collect(Collectors.joining(" AND "));
    return block.add(Clause.WHERE, "WHERE " + all);
  }

  /** Each level of nesting costs DuckDB's parser and binder time, and new names need none. */
  private SelectBlock project(Plan.Project project) {
    List<Expr> values = project.assignments().stream().map(Assignment::value).toList();
    List<Column> input = project.input().output();
    if (values.size() != input.size() || !Set.copyOf(values).equals(Set.copyOf(input))) {
      return open(project.input(), Clause.SELECT).select(items(project.assignments()));
    }
    SelectBlock renamed = block(project.input()).rename(project.assignments());
    project.assignments().forEach(decimals::note);
    return renamed;
  }

  /** The block of a plan, nested in a new one if it is too late to add the clause. */
  private SelectBlock open(Plan plan, Clause next) {
    SelectBlock block = block(plan);
    return block.canAdd(next) ? block : new SelectBlock(derived(block.sql()), plan.output());
  }

  private SelectBlock extend(Plan input, List<Item> more) {
    Stream<Item> kept = input.output().stream().map(Item::keep);
    return open(input, Clause.ORDER).select(Stream.concat(kept, more.stream()).toList());
  }

  private Item unnest(Plan.Generate generate) {
    String array = exprs.print(generate.array());
    if (generate.outer()) {
      String oneNull = "[" + DuckSql.literal(null, generate.element().type()) + "]";
      // DuckDB's nullif is a macro, which would compute the array twice.
      array =
          "invoke(lambda %1$s: CASE WHEN len(%1$s) > 0 THEN %1$s ELSE %2$s END, %3$s)"
              .formatted(exprs.newVariable(), oneNull, array);
    }
    return new Item("unnest(" + array + ")", generate.element());
  }

  private SelectBlock aggregate(Plan.Aggregate aggregate) {
    Plan input = aggregate.input();
    List<Assignment> keys = new ArrayList<>();
    List<Assignment> computedKeys = new ArrayList<>();
    for (Assignment key : aggregate.keys()) {
      if (input.output().contains(key.value())) {
        keys.add(key);
      } else {
        keys.add(Assignment.keep(key.column()));
        computedKeys.add(key);
      }
    }
    SelectBlock rows =
        open(
            computedKeys.isEmpty() ? input : Plan.Project.adding(input, computedKeys),
            Clause.ORDER);
    GroupByClause groupBy = GroupByClause.of(keys, aggregate.sets(), exprs);
    List<Item> items =
        Stream.concat(groupBy.items().stream(), items(aggregate.aggregates()).stream()).toList();
    return rows.add(Clause.SELECT, groupBy.sql()).select(items);
  }

  private String fromItem(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return derived(scans.print(scan, decimals::note)) + columnList(scan.output());
    }
    if (plan instanceof Plan.Join join) {
      return join(join);
    }
    if (plan instanceof Plan.Values values) {
      return values(values);
    }
    if (plan instanceof Plan.Range range) {
      String call = "range(" + range.start() + ", " + range.end() + ", " + range.step() + ")";
      return call + " AS " + alias() + columnList(range.output());
    }
    if (plan instanceof Plan.SetOperation operation) {
      return derived(setOperation(operation)) + columnList(operation.output());
    }
    return derived(plan instanceof Plan.With with ? with(with) : query(plan));
  }

  private String join(Plan.Join join) {
    String left = join.left() instanceof Plan.Join nested ? join(nested) : joined(join.left());
    if (join.lateral()) {
      // DuckDB takes few kinds of condition on a lateral join, and any inside its right side.
      String right = derived(query(new Plan.Filter(join.right(), join.condition())));
      return left + " " + join.kind() + " JOIN LATERAL " + right + " ON true";
    }
    String right = joined(join.right());
    return join.kind() == JoinKind.INNER && join.condition().equals(Literal.TRUE)
        ? left + " CROSS JOIN " + right
        : left + " " + join.kind() + " JOIN " + right + " ON " + exprs.condition(join.condition());
  }

  private String joined(Plan side) {
    return side instanceof Plan.Scan ? fromItem(side) : derived(query(side));
  }

  private String values(Plan.Values values) {
    if (values.rows().isEmpty()) {
      List<Assignment> nulls =
          values.output().stream()
              .map(column -> new Assignment(column, Literal.nullOf(column.type())))
              .toList();
      return derived(new SelectBlock("", List.of()).select(items(nulls)).sql() + " WHERE false");
    }
    if (values.output().isEmpty()) {
      return values.rows().size() == 1
          ? derived("SELECT true AS nothing")
          : "range(" + values.rows().size() + ") AS " + alias();
    }
    String rows =
        values.rows().stream()
            .map(row -> "(" + exprs.list(row) + ")")
            .collect(Collectors.joining(", "));
    return derived("VALUES " + rows) + columnList(values.output());
  }

  private String setOperation(Plan.SetOperation operation) {
    return operation.inputs().stream()
        .map(input -> "(" + query(input) + ")")
        .collect(Collectors.joining(" " + operation.operator().sql() + " "));
  }

  private String with(Plan.With with) {
    String definition =
        with.recursive()
            ? "RECURSIVE t"
                + with.cte()
                + columnList(with.definition().output())
                + " AS ("
                + setOperation((Plan.SetOperation) with.definition())
                + ")"
            : "t" + with.cte() + " AS MATERIALIZED (" + query(with.definition()) + ")";
    return "WITH " + definition + " " + query(with.body());
  }

  private List<Item> items(List<Assignment> assignments) {
    assignments.forEach(decimals::note);
    return assignments.stream()
        .map(assignment -> new Item(exprs.print(assignment.value()), assignment.column()))
        .toList();
  }

  private String derived(String query) {
    return "(" + query + ") AS " + alias();
  }

  private String alias() {
    return "r" + ++aliases;
  }

  private String columnList(List<Column> columns) {
    return columns.isEmpty() ? "" : "(" + exprs.list(columns) + ")";
  }
}
