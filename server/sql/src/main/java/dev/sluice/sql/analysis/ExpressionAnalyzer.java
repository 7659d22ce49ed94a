package dev.sluice.sql.analysis;

import static dev.sluice.sql.analysis.Environment.at;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.WindowSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Resolves and types expressions over the rows of one relation.
 *
 * @param aggregateScope the names inside an aggregate's arguments, where they differ from the rest
 * @param windows those of the WINDOW clause
 * @param subqueries those analyzed so far, by their text and the names around them, so that one
 *     which is written twice can be a grouping key
 */
record ExpressionAnalyzer(
    Environment environment,
    Relation input,
    Scope scope,
    Optional<Scope> aggregateScope,
    Map<String, WindowSpec> windows,
    Map<Subqueries.Key, Relation> subqueries) {

  /** Functions that may be written without parentheses. */
  private static final Set<String> BARE_FUNCTIONS =
      Set.of(
          "current_date",
          "current_timestamp",
          "current_time",
          "current_user",
          "user",
          "session_user");

  ExpressionAnalyzer(Environment environment, Relation input) {
    this(
        environment,
        input,
        Scope.of(input, environment.outer()),
        Optional.empty(),
        Map.of(),
        new HashMap<>());
  }

  Binder binder() {
    return environment.binder();
  }

  ExpressionAnalyzer in(Scope newScope) {
    return new ExpressionAnalyzer(
        environment, input, newScope, Optional.empty(), windows, subqueries);
  }

  ExpressionAnalyzer aggregatingIn(Scope inside) {
    return new ExpressionAnalyzer(
        environment, input, scope, Optional.of(inside), windows, subqueries);
  }

  ExpressionAnalyzer withWindows(Map<String, WindowSpec> named) {
    return new ExpressionAnalyzer(environment, input, scope, aggregateScope, named, subqueries);
  }

  Expr analyze(Expression expression) {
    return attribute(expression).value();
  }

  /** An expression with the name that it has by itself: that of a column or field, or else "". */
  Attribute attribute(Expression expression) {
    if (expression instanceof Expression.Name name) {
      return at(name.position(), () -> resolve(name));
    }
    if (expression instanceof Expression.ComputedName computed) {
      Position position = computed.position();
      return at(
          position,
          () -> resolve(new Expression.Name(environment.computedName(computed.text()), position)));
    }
    if (expression instanceof Expression.Alias alias) {
      return attribute(alias.value()).aliased(alias.names().get(0));
    }
    if (expression instanceof Expression.FieldAccess access) {
      Expr base = analyze(access.base());
      Expr field =
          at(access.position(), () -> Fields.extract(base, Literal.of(access.field()), binder()));
      return Attribute.of("", field);
    }
    return Attribute.of("", unnamed(expression));
  }

  /** An expression that decides which rows are kept. */
  Expr condition(Expression written) {
    Expr condition = analyze(written);
    if (condition.type() != Primitive.BOOLEAN && condition.type() != Primitive.NULL) {
      throw Condition.DATATYPE_MISMATCH.error(
          "A condition must be BOOLEAN, and this one is %s.", condition.type().sql());
    }
    return Subqueries.asFilter(binder().cast(condition, Primitive.BOOLEAN));
  }

  private Expr unnamed(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return constant.literal();
    }
    if (expression instanceof Expression.Call call) {
      return Subqueries.moveNegation(new CallAnalyzer(this, call).bind(), binder());
    }
    if (expression instanceof Expression.Cast cast) {
      Expr value = analyze(cast.value());
      return at(cast.position(), () -> cast(value, cast));
    }
    if (expression instanceof Expression.Subscript subscript) {
      return at(
          subscript.position(),
          () -> Fields.extract(analyze(subscript.base()), analyze(subscript.index()), binder()));
    }
    if (expression instanceof Expression.Nested nested) {
      return at(nested.position(), () -> Subqueries.analyze(nested, this));
    }
    if (expression instanceof Expression.DatetimeConstant constant) {
      return at(constant.position(), () -> DatetimeLiterals.of(constant, binder().settings()));
    }
    if (expression instanceof Expression.IntervalConstant constant) {
      return at(constant.position(), () -> DatetimeLiterals.of(constant, binder().settings()));
    }
    if (expression instanceof Expression.Parameter marker) {
      return environment.parameters().valueOf(marker).orElseThrow(() -> unbound(marker));
    }
    if (expression instanceof Expression.Star star) {
      throw Condition.INVALID_USAGE_OF_STAR_OR_REGEX
          .error("A star cannot stand here.")
          .at(star.position());
    }
    if (expression instanceof Expression.Lambda lambda) {
      throw Condition.INVALID_LAMBDA_FUNCTION_CALL
          .error("A lambda can only be an argument of a function such as transform.")
          .at(lambda.position());
    }
    throw Condition.NAMED_PARAMETERS_NOT_SUPPORTED.error(
        "An argument cannot be given by name here.");
  }

  private Attribute resolve(Expression.Name name) {
    List<String> parts = name.parts();
    String word = parts.size() == 1 ? Names.fold(parts.get(0)) : "";
    Optional<Scope.Match> local = scope.findLocal(parts);
    if (local.isEmpty() && (BARE_FUNCTIONS.contains(word) || word.equals("grouping__id"))) {
      return Attribute.of(
          Labels.ofBareFunction(word, this),
          analyze(Expression.Call.of(word.replace("__", "_"), name.position())));
    }
    Scope.Match match =
        local
            .or(() -> scope.find(parts))
            .or(() -> variable(parts))
            .orElseThrow(() -> scope.unresolved(parts));
    Attribute attribute = match.attribute();
    for (String field : match.fields()) {
      attribute =
          Attribute.of(field, Fields.extract(attribute.value(), Literal.of(field), binder()));
    }
    return attribute.named(parts.get(parts.size() - 1));
  }

  /** The longest start of a name that is a variable's. The rest picks fields of it. */
  private Optional<Scope.Match> variable(List<String> name) {
    for (int length = name.size(); length > 0; length--) {
      Optional<Literal> value = environment.catalog().variable(name.subList(0, length));
      if (value.isPresent()) {
        return Optional.of(
            new Scope.Match(
                Attribute.of(name.get(length - 1), value.get()),
                name.subList(length, name.size())));
      }
    }
    return Optional.empty();
  }

  private Expr cast(Expr value, Expression.Cast cast) {
    CastMode mode = cast.lenient() ? CastMode.TRY : binder().settings().castMode();
    DataType type = cast.type().unbounded();

    if (type.isDatetime()
        && value instanceof Literal literal
        && literal.value() instanceof String text) {
      Optional<Object> special = DatetimeLiterals.special(text, type, binder().settings());
      if (special.isPresent()) {
        return new Literal(special.get(), type);
      }
    }
    return binder().explicitCast(value, type, mode);
  }

  private static SluiceException unbound(Expression.Parameter marker) {
    return Condition.UNBOUND_SQL_PARAMETER
        .error("The parameter %s has no value.", marker.name().map(name -> ":" + name).orElse("?"))
        .at(marker.position());
  }
}
