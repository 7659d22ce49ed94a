package dev.sluice.engine.scan;

import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.optimize.Optimizer;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.QueryPlan;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The text of {@code EXPLAIN}: a plan's operators, and what each scan reads. */
public final class Explanation {
  private final ScanContext context;
  private final Map<Column, String> names = new HashMap<>();
  private final StringJoiner lines = new StringJoiner("\n", "", "\n");

  private Explanation(ScanContext context) {
    this.context = context;
  }

  public static String of(QueryPlan query, ScanContext context) {
    Plan plan = Optimizer.optimize(query.plan());
    Explanation explanation = new Explanation(context);
    for (int index = 0; index < query.schema().size(); index++) {
      explanation.names.put(plan.output().get(index), query.schema().field(index).name());
    }
    List<Plan> nodes = Plans.nodes(plan);
    for (int index = nodes.size() - 1; index >= 0; index--) {
      explanation.nameColumns(nodes.get(index));
    }
    explanation.lines.add("== Physical Plan ==");
    explanation.add(plan, "");
    return explanation.lines.toString();
  }

  private void nameColumns(Plan node) {
    if (node instanceof Plan.Scan scan) {
      List<String> scanned = ((ScanSource) scan.source()).columnsOf(scan).names();
      IntStream.range(0, scanned.size())
          .forEach(index -> names.put(scan.output().get(index), scanned.get(index)));
    }
    for (Assignment assignment : assignments(node)) {
      if (assignment.value() instanceof Column from && names.containsKey(from)) {
        names.putIfAbsent(assignment.column(), names.get(from));
      }
    }
  }

  private static List<Assignment> assignments(Plan node) {
    if (node instanceof Plan.Aggregate aggregate) {
      return aggregate.keys();
    }
    return node instanceof Plan.Project project ? project.assignments() : List.of();
  }

  private void add(Plan node, String indent) {
    lines.add(indent + describe(node));
    Plans.inputs(node).forEach(input -> add(input, indent + "  "));
    for (Plan subquery : Plans.subqueries(node)) {
      lines.add(indent + "  Subquery");
      add(subquery, indent + "    ");
    }
  }

  private String describe(Plan node) {
    if (node instanceof Plan.Scan scan) {
      return "Scan "
          + ((ScanSource) scan.source()).plan(scan, context).summary().get()
          + ", columns: "
          + list(scan.output());
    }
    if (node instanceof Plan.Filter filter) {
      return "Filter " + print(filter.condition());
    }
    if (node instanceof Plan.Project project) {
      return "Project " + assigned(project.assignments());
    }
    if (node instanceof Plan.Aggregate aggregate) {
      return "Aggregate " + assigned(aggregate.aggregates()) + " by " + assigned(aggregate.keys());
    }
    if (node instanceof Plan.Windowed windowed) {
      return "Window " + assigned(windowed.calls());
    }
    if (node instanceof Plan.Join join) {
      return "Join " + Names.fold(join.kind().name()) + " on " + print(join.condition());
    }
    if (node instanceof Plan.Sort sort) {
      return "Sort "
          + sort.keys().stream()
              .map(key -> print(key.value()) + (key.descending() ? " DESC" : ""))
              .toList();
    }
    if (node instanceof Plan.Limit limit) {
      return "Limit "
          + (limit.count().isPresent() ? Long.toString(limit.count().getAsLong()) : "all")
          + (limit.offset() == 0 ? "" : " after " + limit.offset());
    }
    return node instanceof Plan.SetOperation operation
        ? operation.operator().sql()
        : node.getClass().getSimpleName() + " " + list(node.output());
  }

  private String assigned(List<Assignment> assignments) {
    return assignments.stream()
        .map(
            assignment -> {
              String value = print(assignment.value());
              String name = print(assignment.column());
              return value.equals(name) ? name : value + " AS " + name;
            })
        .toList()
        .toString();
  }

  private String list(List<? extends Expr> values) {
    return values.stream().map(this::print).toList().toString();
  }

  private String print(Expr expr) {
    if (expr instanceof Column column) {
      return names.computeIfAbsent(column, unnamed -> "#" + (names.size() + 1));
    }
    if (expr instanceof Literal literal) {
      Object value = literal.value();
      String text =
          value == null
              ? "NULL"
              : ValueText.cast(value, literal.type(), context.binder().settings().zone());
      return value instanceof String ? "'" + text + "'" : text;
    }
    List<String> parts = expr.children().stream().map(this::print).toList();
    if (expr instanceof Expr.Cast cast) {
      return "CAST(" + parts.get(0) + " AS " + cast.type().sql() + ")";
    }
    if (expr instanceof Expr.Under) {
      return parts.get(0);
    }
    if (expr instanceof Expr.GetField field) {
      return parts.get(0) + "." + ((StructType) field.struct().type()).field(field.index()).name();
    }
    if (expr instanceof Expr.Call call
        && parts.size() > 1
        && call.function().name().matches("\\W+|and|or")) {
      return "("
          + String.join(" " + call.function().name().toUpperCase(Locale.ROOT) + " ", parts)
          + ")";
    }
    return functionName(expr) + "(" + String.join(", ", parts) + ")";
  }

  private static String functionName(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return call.function().name();
    }
    return expr instanceof AggregateCall call
        ? call.function().name()
        : Names.fold(expr.getClass().getSimpleName());
  }
}
