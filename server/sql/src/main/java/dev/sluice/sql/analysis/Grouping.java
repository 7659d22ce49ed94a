package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Subquery;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The keys and aggregates of one query. It turns expressions over rows into ones over groups. */
final class Grouping {
  private static final int MAX_KEYS_OF_SETS = 63;

  private final Relation input;
  private final Set<Column> inputColumns;
  private final Binder binder;
  private final Map<Expr, Assignment> keys = new LinkedHashMap<>();
  private final Map<Expr, Assignment> aggregates = new LinkedHashMap<>();
  private Optional<Plan.GroupingSets> sets = Optional.empty();

  Grouping(Relation input, Binder binder) {
    this.input = input;
    this.inputColumns = new HashSet<>(input.plan().output());
    this.binder = binder;
  }

  /** Adds a key unless it is there, and returns its position. */
  int addKey(Expr key) {
    Expr canonical = Canonical.of(key);
    keys.putIfAbsent(canonical, Assignment.of(binder.call("canonical", key)));
    return positionOf(canonical);
  }

  void useSets(List<List<Integer>> positions) {
    if (keys.size() > MAX_KEYS_OF_SETS) {
      throw Condition.GROUPING_SIZE_LIMIT_EXCEEDED.error(
          "Grouping sets can have at most %d columns.", MAX_KEYS_OF_SETS);
    }
    sets = Optional.of(new Plan.GroupingSets(positions, Column.fresh(Primitive.BIGINT)));
  }

  /** Whether the expression has one value for each group. */
  boolean covers(Expr expr) {
    return ungrouped(overGroups(expr)).isEmpty();
  }

  /**
   * The expression over the groups. If it uses a column that is not grouped, raises the condition.
   */
  Expr rewrite(Expr expr, Condition ifUngrouped) {
    Assignment wholeKey = keys.get(Canonical.of(expr));
    Expr rewritten = wholeKey != null ? wholeKey.column() : overGroups(expr);
    requireGrouped(rewritten, ifUngrouped);
    return rewritten;
  }

  /** Raises the condition if the expression uses a column that is not grouped. */
  void check(Expr expr, Condition ifUngrouped) {
    requireGrouped(overGroups(expr), ifUngrouped);
  }

  private void requireGrouped(Expr overGroups, Condition ifUngrouped) {
    Optional<Column> ungrouped = ungrouped(overGroups);
    if (ungrouped.isEmpty()) {
      return;
    }
    String name =
        input.attributes().stream()
            .filter(attribute -> attribute.value().equals(ungrouped.get()))
            .map(Attribute::quoted)
            .findFirst()
            .orElse("A column");
    boolean lacksClause =
        ifUngrouped == Condition.MISSING_AGGREGATION && keys.isEmpty() && sets.isEmpty();
    throw (lacksClause ? Condition.MISSING_GROUP_BY : ifUngrouped)
        .error(
            "%s is neither grouped nor inside an aggregate. Add it to GROUP BY, or wrap it in"
                + " any_value().",
            name);
  }

  Plan applyTo(Plan rows) {
    return new Plan.Aggregate(
        rows, List.copyOf(keys.values()), sets, List.copyOf(aggregates.values()));
  }

  private Optional<Column> ungrouped(Expr overGroups) {
    return Exprs.columns(overGroups).stream().filter(inputColumns::contains).findFirst();
  }

  private Expr overGroups(Expr expr) {
    if (Aggregates.isWrittenOver(expr, input)) {
      return aggregate(expr);
    }
    if (GroupingFunction.isCalledBy(expr)) {
      return groupingCall((Expr.Call) expr);
    }
    return key(expr)
        .orElseGet(
            () -> {
              Expr rewritten = expr.mapChildren(this::overGroups);
              return rewritten instanceof Subquery subquery
                  ? subquery.withPlan(Exprs.replace(subquery.plan(), this::outerReference))
                  : rewritten;
            });
  }

  private Optional<Expr> outerReference(Expr expr) {
    return Aggregates.reachesOutTo(expr, input) ? Optional.of(aggregate(expr)) : key(expr);
  }

  /** A constant inside an expression stays one, since its function may need it so. */
  private Optional<Expr> key(Expr expr) {
    return Optional.ofNullable(keys.get(Canonical.of(expr)))
        .filter(key -> !Exprs.isConstant(expr))
        .map(Assignment::column);
  }

  private Expr aggregate(Expr call) {
    return aggregates
        .computeIfAbsent(Canonical.of(call), canonical -> Assignment.of(call))
        .column();
  }

  private Expr groupingCall(Expr.Call call) {
    Column id = sets.orElseThrow(GroupingFunction::withoutSets).id();
    List<Expr> arguments = call.arguments().stream().map(Canonical::of).toList();
    if (call.function() == GroupingFunction.GROUPING_ID) {
      if (!arguments.isEmpty() && !arguments.equals(List.copyOf(keys.keySet()))) {
        throw Condition.GROUPING_ID_COLUMN_MISMATCH.error(
            "The arguments of `grouping_id` must be the grouping columns, in their order.");
      }
      return id;
    }
    int position = positionOf(arguments.get(0));
    if (position < 0) {
      throw Condition.GROUPING_COLUMN_MISMATCH.error(
          "The argument of `grouping` must be a grouping column.");
    }
    Expr shifted = binder.call("shiftright", id, Literal.of(keys.size() - 1 - position));
    return binder.cast(binder.call("&", shifted, Literal.of(1L)), Primitive.TINYINT);
  }

  private int positionOf(Expr canonicalKey) {
    return List.copyOf(keys.keySet()).indexOf(canonicalKey);
  }
}
