package dev.sluice.engine.write;

import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SortKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A write's sort as part of its query, for an engine whose rows never pass through the server. */
final class SortedPlan {
  /** A plan that yields its own columns and then the values by which its rows are sorted. */
  private record Ordered(Plan plan, List<SortKey> keys) {}

  private SortedPlan() {}

  /** The rows with their keys added, in this order and then in their own. */
  static Plan of(Plan rows, List<Assignment> keys, List<Expr> order) {
    if (order.isEmpty()) {
      return Plan.Project.adding(rows, keys);
    }
    // The query's own ORDER BY is to hold within each file, and a sort is not stable.
    Optional<Ordered> ordered = ordered(rows);
    Stream<SortKey> own = ordered.stream().flatMap(query -> query.keys().stream());
    return new Plan.Sort(
        Plan.Project.adding(ordered.map(Ordered::plan).orElse(rows), keys),
        Stream.concat(order.stream().map(SortKey::ascending), own).toList());
  }

  private static Optional<Ordered> ordered(Plan plan) {
    if (plan instanceof Plan.Sort sort) {
      List<Assignment> values =
          sort.keys().stream().map(key -> Assignment.of(key.value())).toList();
      List<SortKey> keys =
          IntStream.range(0, values.size())
              .mapToObj(
                  index ->
                      new SortKey(
                          values.get(index).column(),
                          sort.keys().get(index).descending(),
                          sort.keys().get(index).nullsFirst()))
              .toList();
      return Optional.of(
          new Ordered(new Plan.Sort(Plan.Project.adding(sort.input(), values), keys), keys));
    }
    if (plan instanceof Plan.Project project) {
      return ordered(project.input())
          .map(
              input -> {
                List<Assignment> assignments = new ArrayList<>(project.assignments());
                input.keys().forEach(key -> assignments.add(Assignment.keep((Column) key.value())));
                return new Ordered(new Plan.Project(input.plan(), assignments), input.keys());
              });
    }
    if (plan instanceof Plan.Limit limit) {
      return ordered(limit.input())
          .map(
              input ->
                  new Ordered(
                      new Plan.Limit(input.plan(), limit.count(), limit.offset()), input.keys()));
    }
    if (plan instanceof Plan.With with) {
      return ordered(with.body())
          .map(
              body ->
                  new Ordered(
                      new Plan.With(with.cte(), with.definition(), with.recursive(), body.plan()),
                      body.keys()));
    }
    return Optional.empty();
  }
}
