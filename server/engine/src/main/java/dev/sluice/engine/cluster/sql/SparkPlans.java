package dev.sluice.engine.cluster.sql;

import dev.sluice.api.type.StructType;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Semantics;
import dev.sluice.sql.plan.SortKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints a plan as one query of Spark's, or throws {@link NotForSpark}. */
public final class SparkPlans {
  private static final Set<String> GENERATORS =
      Set.of("explode", "posexplode", "inline", "json_tuple");

  private final Function<Plan.Scan, String> views;
  private final List<Column> distribution;
  private final SparkExprs exprs;
  private int aliases;

  private SparkPlans(
      Semantics semantics, Function<Plan.Scan, String> views, List<Column> distribution) {
    this.views = views;
    this.distribution = distribution;
    this.exprs = new SparkExprs(semantics, this::query);
  }

  /**
   * The SQL of an optimized plan.
   *
   * @param views gives the name of the view that has a scan's columns
   * @param distribution a sort by these columns need only bring equal values together
   */
  public static String print(
      Plan plan,
      Semantics semantics,
      Function<Plan.Scan, String> views,
      List<Column> distribution) {
    plan.output().forEach(column -> SparkText.type(column.type()));
    return new SparkPlans(semantics, views, distribution).query(plan);
  }

  /** Whether the last thing that a plan does, but for computing columns, is to sort. */
  public static boolean endsInSort(Plan plan) {
    if (plan instanceof Plan.With with) {
      return endsInSort(with.body());
    }
    if (plan instanceof Plan.Project project) {
      return endsInSort(project.input());
    }
    return plan instanceof Plan.Sort;
  }

  private String query(Plan plan) {
    if (plan instanceof Plan.Project project) {
      return select(items(project.assignments()), project.input());
    }
    if (plan instanceof Plan.Filter filter) {
      return selectAll(filter.input()) + " WHERE " + exprs.print(filter.condition());
    }
    if (plan instanceof Plan.Sort sort) {
      return sort(sort);
    }
    if (plan instanceof Plan.Limit limit) {
      return limit(limit);
    }
    if (plan instanceof Plan.Distinct distinct) {
      return "SELECT DISTINCT " + list(names(plan.output())) + " FROM " + from(distinct.input());
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      return aggregate(aggregate);
    }
    if (plan instanceof Plan.Windowed windowed) {
      return select(
          concat(names(windowed.input().output()), items(windowed.calls())), windowed.input());
    }
    if (plan instanceof Plan.Generate generate) {
      return generate(generate);
    }
    if (plan instanceof Plan.CteScan scan) {
      return "SELECT " + list(items(scan.assignments())) + " FROM t" + scan.cte();
    }
    if (plan instanceof Plan.With with) {
      if (with.recursive()) {
        throw new NotForSpark("it has a recursive common table");
      }
      return "WITH t"
          + with.cte()
          + " AS ("
          + query(with.definition())
          + ") ("
          + query(with.body())
          + ")";
    }
    return selectAll(plan);
  }

  /** Joins stay side by side, since Spark does not reorder them across a SELECT. */
  private String from(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return renamed(views.apply(scan), scan.output());
    }
    if (plan instanceof Plan.Join join) {
      return from(join.left())
          + " "
          + join.kind()
          + " JOIN "
          + (join.lateral() ? "LATERAL (" : "(")
          + query(join.right())
          + ") "
          + alias()
          + " ON "
          + exprs.print(join.condition());
    }
    if (plan instanceof Plan.Values values) {
      return renamed("(" + values(values) + ")", values.output());
    }
    if (plan instanceof Plan.Range range) {
      return renamed(
          "range(" + range.start() + "L, " + range.end() + "L, " + range.step() + "L)",
          range.output());
    }
    if (plan instanceof Plan.SetOperation operation) {
      String inputs =
          operation.inputs().stream()
              .map(input -> "(" + query(input) + ")")
              .collect(Collectors.joining(" " + operation.operator().sql() + " "));
      return renamed("(" + inputs + ")", operation.output());
    }
    return "(" + query(plan) + ") " + alias();
  }

  private String sort(Plan.Sort sort) {
    List<Expr> spread =
        sort.keys().stream()
            .map(SortKey::value)
            .filter(key -> key instanceof Column column && distribution.contains(column))
            .toList();
    return selectAll(sort.input())
        + (spread.isEmpty() ? " ORDER BY " : " DISTRIBUTE BY " + list(names(spread)) + " SORT BY ")
        + exprs.sortKeys(sort.keys());
  }

  /**
   * Only a limit directly over a sort is sure to keep the order. Any other goes through a shuffle.
   */
  private String limit(Plan.Limit limit) {
    if (limit.count().isEmpty()) {
      if (limit.offset() > 0) {
        throw new NotForSpark("it has an OFFSET without a LIMIT");
      }
      return query(limit.input());
    }
    UnaryOperator<Plan> limited = input -> new Plan.Limit(input, limit.count(), limit.offset());
    if (limit.input() instanceof Plan.Project project && endsInSort(project)) {
      return query(new Plan.Project(limited.apply(project.input()), project.assignments()));
    }
    if (Exprs.isCorrelated(limit)) {
      return numberedRows(limit);
    }
    String offset = limit.offset() == 0 ? "" : " OFFSET " + limit.offset();
    return (limit.input() instanceof Plan.Sort sort ? sort(sort) : selectAll(limit.input()))
        + " LIMIT "
        + limit.count().getAsLong()
        + offset;
  }

  /**
   * Unless the correlation is between two bare columns, Spark applies a LIMIT once for all outer
   * rows. It does number rows for each.
   */
  private String numberedRows(Plan.Limit limit) {
    Plan rows = limit.input();
    String order = "true";
    if (rows instanceof Plan.Sort sort) {
      rows = sort.input();
      order = exprs.sortKeys(sort.keys());
    }
    List<String> columns = names(limit.output());
    String position = "row_number() OVER (ORDER BY " + order + ") AS position";
    return "SELECT %s FROM (%s) %s WHERE position > %s AND position <= %s"
        .formatted(
            list(columns),
            select(concat(columns, List.of(position)), rows),
            alias(),
            limit.offset(),
            limit.offset() + limit.count().getAsLong());
  }

  /** The keys get names of their own first, since two of them may be equal or constant. */
  private String aggregate(Plan.Aggregate aggregate) {
    List<Assignment> keys =
        aggregate.keys().stream()
            .map(key -> new Assignment(Column.fresh(key.column().type()), key.value()))
            .toList();
    List<String> keyNames = names(Assignment.columns(keys));
    List<String> items = new ArrayList<>();
    for (int index = 0; index < keys.size(); index++) {
      items.add(keyNames.get(index) + " AS " + exprs.print(aggregate.keys().get(index).column()));
    }
    aggregate
        .sets()
        .ifPresent(
            sets ->
                items.add(
                    (keys.isEmpty() ? "0L" : "grouping_id()") + " AS " + exprs.print(sets.id())));
    items.addAll(items(aggregate.aggregates()));
    if (keys.isEmpty()) {
      if (aggregate.sets().isPresent()) {
        throw new NotForSpark("all its grouping sets are empty");
      }
      return select(items.isEmpty() ? List.of("count(1)") : items, aggregate.input());
    }
    String sets =
        aggregate.sets().stream()
            .flatMap(grouping -> grouping.sets().stream())
            .map(set -> set.stream().map(keyNames::get).collect(Collectors.joining(", ", "(", ")")))
            .collect(Collectors.joining(", "));
    return select(items, Plan.Project.adding(aggregate.input(), keys))
        + " GROUP BY "
        + list(keyNames)
        + (sets.isEmpty() ? "" : " GROUPING SETS (" + sets + ")");
  }

  /**
   * A generator's call is an array of structs in the plan, and gives the fields as columns in
   * Spark.
   */
  private String generate(Plan.Generate generate) {
    String element = exprs.print(generate.element());
    String rows;
    if (exprs.unpinned(generate.array()) instanceof Expr.Call call
        && GENERATORS.contains(call.function().name())) {
      StructType row = (StructType) generate.element().type();
      List<String> fields =
          IntStream.range(0, row.size()).mapToObj(index -> element + "_" + index).toList();
      rows =
          SparkText.call(call.function().name(), names(call.arguments()))
              + " "
              + alias()
              + " AS "
              + list(fields);
      return lateralView(generate, SparkText.struct(row, fields) + " AS " + element, rows);
    }
    rows = "explode(" + exprs.print(generate.array()) + ") " + alias() + " AS " + element;
    return lateralView(generate, element, rows);
  }

  private String lateralView(Plan.Generate generate, String element, String rows) {
    return select(concat(names(generate.input().output()), List.of(element)), generate.input())
        + (generate.outer() ? " LATERAL VIEW OUTER " : " LATERAL VIEW ")
        + rows;
  }

  /** Spark's VALUES takes only constants. */
  private String values(Plan.Values values) {
    if (values.rows().isEmpty()) {
      return "SELECT "
          + list(
              values.output().stream()
                  .map(column -> SparkText.literal(null, column.type()))
                  .toList())
          + " WHERE false";
    }
    List<String> rows = values.rows().stream().map(row -> list(names(row))).toList();
    boolean isConstant =
        values.rows().stream()
            .flatMap(List::stream)
            .allMatch(
                value -> Exprs.isConstant(value) && !value.contains(Expr.Lambda.class::isInstance));
    return isConstant && !values.output().isEmpty()
        ? rows.stream()
            .map(row -> "struct(" + row + ")")
            .collect(Collectors.joining(", ", "VALUES ", ""))
        : rows.stream().map(row -> "SELECT " + row).collect(Collectors.joining(" UNION ALL "));
  }

  private String selectAll(Plan input) {
    return select(names(input.output()), input);
  }

  private String select(List<String> items, Plan input) {
    return "SELECT "
        + list(items)
        + (input.equals(Plan.Values.ONE_ROW) ? "" : " FROM " + from(input));
  }

  private String renamed(String relation, List<Column> columns) {
    return relation + " " + alias() + (columns.isEmpty() ? "" : "(" + list(names(columns)) + ")");
  }

  private List<String> items(List<Assignment> assignments) {
    return assignments.stream()
        .map(
            item ->
                item.value().equals(item.column())
                    ? exprs.print(item.column())
                    : exprs.print(item.value()) + " AS " + exprs.print(item.column()))
        .toList();
  }

  private List<String> names(List<? extends Expr> values) {
    return values.stream().map(exprs::print).toList();
  }

  /** SQL has no empty select list, and a plan that only counts rows has no columns. */
  private static String list(List<String> items) {
    return items.isEmpty() ? "true" : String.join(", ", items);
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private String alias() {
    return "r" + ++aliases;
  }
}
