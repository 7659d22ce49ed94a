package dev.sluice.sql.analysis;

import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One form for expressions that differ only in the order of operands or in a lambda's names. */
final class Canonical {
  private static final Set<String> COMMUTATIVE =
      Set.of("+", "*", "=", "<=>", "and", "or", "&", "|", "^");

  private static final Set<String> ASSOCIATIVE = Set.of("+", "*", "&", "|", "^");

  private Canonical() {}

  /** A form that serves only for comparing. */
  static Expr of(Expr expr) {
    return of(expr, 0);
  }

  /** Replaces each part that one of the assignments computes, constants aside, by its column. */
  static Expr replace(Expr expr, List<Assignment> assignments) {
    Map<Expr, Expr> columns = new HashMap<>();
    for (Assignment assignment : assignments) {
      if (Exprs.isDeterministic(assignment.value()) && !Exprs.isConstant(assignment.value())) {
        columns.putIfAbsent(of(assignment.value()), assignment.column());
      }
    }
    return Exprs.replace(expr, part -> Optional.ofNullable(columns.get(of(part))));
  }

  private static Expr of(Expr expr, int parametersAbove) {
    if (expr instanceof Expr.Lambda lambda) {
      Map<Column, Column> renamed = new LinkedHashMap<>();
      for (Column parameter : lambda.parameters()) {
        renamed.put(
            parameter, new Column(-1L - parametersAbove - renamed.size(), parameter.type()));
      }
      return new Expr.Lambda(
          List.copyOf(renamed.values()),
          of(Exprs.replace(lambda.body(), renamed), parametersAbove + renamed.size()));
    }
    Expr canonical = expr.mapChildren(child -> of(child, parametersAbove));
    if (canonical instanceof Expr.Call call && COMMUTATIVE.contains(call.function().name())) {
      return new Expr.Call(
          call.function(),
          operands(call).sorted(Comparator.comparingInt(Expr::hashCode)).toList(),
          call.type());
    }
    return canonical;
  }

  /** The operands of a whole chain, where it does not matter which are combined first. */
  private static Stream<Expr> operands(Expr.Call call) {
    boolean regroups =
        ASSOCIATIVE.contains(call.function().name()) && !call.type().isFloatingPoint();
    return call.arguments().stream()
        .flatMap(
            operand ->
                regroups
                        && operand instanceof Expr.Call inner
                        && inner.function().equals(call.function())
                        && inner.type().equals(call.type())
                    ? inner.arguments().stream()
                    : Stream.of(operand));
  }
}
