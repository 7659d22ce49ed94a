package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.syntax.Expression;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Expands {@code *}, {@code table.*} and {@code struct.*}, less what EXCEPT names. */
final class Stars {
  private Stars() {}

  static List<Attribute> expand(Expression.Star star, ExpressionAnalyzer expressions) {
    return Environment.at(
        star.position(),
        () -> {
          List<Attribute> all =
              star.qualifier().isEmpty()
                  ? expressions.input().columns()
                  : qualified(star, expressions);
          return except(
              all,
              star.except().stream().map(Expression.Name::parts).toList(),
              expressions.binder());
        });
  }

  private static List<Attribute> qualified(Expression.Star star, ExpressionAnalyzer expressions) {
    Relation input = expressions.input();
    List<Attribute> own = ofTable(List.of(input.columns(), input.hidden()), star.qualifier());
    if (!own.isEmpty()) {
      return own;
    }
    Scope scope = expressions.scope();
    if (scope.findLocal(star.qualifier()).isEmpty()) {
      List<Attribute> outer =
          scope
              .outer()
              .map(enclosing -> ofTable(enclosing.local(), star.qualifier()))
              .orElse(List.of());
      if (!outer.isEmpty()) {
        return outer;
      }
    }
    if (scope.find(star.qualifier()).isEmpty()) {
      throw Condition.CANNOT_RESOLVE_STAR_EXPAND.error(
          "%s is neither a table nor a struct here.", Names.quote(star.qualifier()));
    }
    Expr struct = expressions.analyze(new Expression.Name(star.qualifier(), star.position()));
    if (!(struct.type() instanceof StructType)) {
      throw Condition.CANNOT_RESOLVE_STAR_EXPAND.error(
          "%s has the type %s, and only a struct has fields.",
          Names.quote(star.qualifier()), struct.type().sql());
    }
    return fields(struct);
  }

  /** The table's own copies of USING keys come first, as in Spark. */
  private static List<Attribute> ofTable(List<List<Attribute>> tiers, List<String> qualifier) {
    return tiers.stream()
        .flatMap(List::stream)
        .filter(
            attribute ->
                attribute.role() != Attribute.Role.METADATA && attribute.isQualifiedBy(qualifier))
        .sorted(Comparator.comparing(attribute -> attribute.role() != Attribute.Role.JOIN_KEY))
        .map(attribute -> attribute.as(Attribute.Role.COLUMN))
        .toList();
  }

  private static List<Attribute> fields(Expr struct) {
    StructType type = (StructType) struct.type();
    return IntStream.range(0, type.size())
        .mapToObj(index -> Attribute.of(type.field(index).name(), new Expr.GetField(struct, index)))
        .toList();
  }

  private static List<Attribute> except(
      List<Attribute> all, List<List<String>> names, Binder binder) {
    Scope scope = new Scope(List.of(all), List.of(), Optional.empty());
    List<Scope.Match> dropped =
        names.stream()
            .map(name -> scope.find(name).orElseThrow(() -> scope.unresolved(name)))
            .toList();
    List<Attribute> kept = new ArrayList<>();
    for (Attribute attribute : all) {
      List<List<String>> paths =
          dropped.stream()
              .filter(match -> match.attribute().origin().equals(attribute.origin()))
              .map(Scope.Match::fields)
              .toList();
      if (paths.isEmpty()) {
        kept.add(attribute);
      } else if (!paths.contains(List.of())) {
        kept.add(withoutFields(attribute, paths, binder));
      } else if (paths.size() > 1) {
        throw Condition.EXCEPT_OVERLAPPING_COLUMNS.error(
            "EXCEPT names %s more than once.", attribute.quoted());
      }
    }
    return kept;
  }

  private static Attribute withoutFields(
      Attribute struct, List<List<String>> paths, Binder binder) {
    if (!(struct.type() instanceof StructType)) {
      throw Condition.INVALID_EXTRACT_BASE_FIELD_TYPE.error(
          "%s is no struct, so EXCEPT cannot drop a field of it.", struct.quoted());
    }
    paths.forEach(path -> Fields.indexOf((StructType) struct.type(), path.get(0)));
    return Attribute.of(
        struct.name(), Fields.struct(except(fields(struct.value()), paths, binder), binder));
  }
}
