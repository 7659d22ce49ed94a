package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Replaces the keyword {@code DEFAULT} in the query of an insert or of {@code SET VAR}. The parser
 * reads it as a column's name.
 */
final class DefaultKeyword {
  /**
   * From the position of an item in a row, and the item's own name, to its default if it has one.
   */
  private final BiFunction<Integer, Optional<String>, Optional<Expression>> defaults;

  DefaultKeyword(BiFunction<Integer, Optional<String>, Optional<Expression>> defaults) {
    this.defaults = defaults;
  }

  /** A real column named {@code default} comes before the keyword. */
  QueryPlan analyze(Query query, Function<Query, QueryPlan> analyzer) {
    try {
      return analyzer.apply(query);
    } catch (SluiceException e) {
      if (e.condition() != Condition.UNRESOLVED_COLUMN) {
        throw e;
      }
      return analyzer.apply(replace(query));
    }
  }

  private Query replace(Query query) {
    if (query instanceof Query.Values values) {
      return new Query.Values(
          values.rows().stream().map(this::replace).toList(), values.position());
    }
    if (query instanceof Query.Select select) {
      boolean isJustStar =
          select.items().size() == 1 && select.items().get(0) instanceof Expression.Star;
      return new Query.Select(
          select.distinct(),
          replace(select.items()),
          isJustStar ? replace(select.from()) : select.from(),
          select.where(),
          select.groupBy(),
          select.having(),
          select.qualify(),
          select.windows(),
          select.position());
    }
    if (query instanceof Query.Aliased aliased) {
      return new Query.Aliased(
          replace(aliased.input()), aliased.name(), aliased.columns(), aliased.position());
    }
    if (query instanceof Query.With with) {
      return new Query.With(with.tables(), with.recursive(), replace(with.body()));
    }
    if (query instanceof Query.Sort sort) {
      return new Query.Sort(replace(sort.input()), sort.keys(), sort.position());
    }
    return query instanceof Query.Limit limit
        ? new Query.Limit(replace(limit.input()), limit.count(), limit.offset(), limit.position())
        : query;
  }

  private List<Expression> replace(List<Expression> items) {
    List<Expression> replaced = new ArrayList<>();
    for (Expression item : items) {
      // After a star, the position of an item is not known.
      boolean isPlaced = replaced.stream().noneMatch(Expression.Star.class::isInstance);
      replaced.add(isPlaced ? replace(item, replaced.size()) : item);
    }
    return replaced;
  }

  private Expression replace(Expression item, int position) {
    Optional<String> name =
        item instanceof Expression.Alias alias
            ? Optional.of(alias.names().get(0))
            : Optional.empty();
    Expression value = item instanceof Expression.Alias alias ? alias.value() : item;
    if (!isKeyword(value)) {
      checkAbsent(value);
      return item;
    }
    Expression replacement =
        defaults.apply(position, name).orElse(new Expression.Constant(Literal.NULL));
    return name.isPresent() ? new Expression.Alias(replacement, List.of(name.get())) : replacement;
  }

  private static void checkAbsent(Expression expression) {
    if (isKeyword(expression)) {
      throw Condition.DEFAULT_PLACEMENT_INVALID
          .error("DEFAULT stands for a whole value, and cannot be part of an expression.")
          .at(((Expression.Name) expression).position());
    }
    if (expression instanceof Expression.Call call) {
      call.arguments().forEach(DefaultKeyword::checkAbsent);
    } else if (expression instanceof Expression.Cast cast) {
      checkAbsent(cast.value());
    }
  }

  private static boolean isKeyword(Expression expression) {
    return expression instanceof Expression.Name name
        && name.parts().size() == 1
        && name.parts().get(0).equalsIgnoreCase("DEFAULT");
  }
}
