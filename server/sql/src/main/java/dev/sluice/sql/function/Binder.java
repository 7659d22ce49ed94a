package dev.sluice.sql.function;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Semantics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds typed expressions out of typed parts. */
public final class Binder {
  private final FunctionCatalog functions;
  private final SqlSettings settings;
  private final ConstantEvaluator evaluator;
  private final Coercion coercion;

  public Binder(FunctionCatalog functions, SqlSettings settings, ConstantEvaluator evaluator) {
    this.functions = functions;
    this.settings = settings;
    this.evaluator = evaluator;
    this.coercion = settings.ansi() ? Coercion.ANSI : Coercion.LEGACY;
  }

  /** The binder for the query of a view. */
  public Binder under(Semantics semantics) {
    return semantics.equals(settings.semantics())
        ? this
        : new Binder(
            functions,
            settings.under(semantics),
            constant -> evaluator.evaluate(new Expr.Under(semantics, constant)));
  }

  public FunctionCatalog functions() {
    return functions;
  }

  public SqlSettings settings() {
    return settings;
  }

  public Coercion coercion() {
    return coercion;
  }

  public Expr call(String name, Expr... arguments) {
    return call(name, List.of(arguments));
  }

  public Expr call(String name, List<? extends Expr> arguments) {
    return functions.bind(Invocation.of(this, name, arguments));
  }

  /**
   * An array with each element replaced by {@code value}, in which {@code element} stands for it.
   */
  public Expr transform(Expr array, Column element, Expr value) {
    Invocation.OpenLambda lambda =
        new Invocation.OpenLambda() {
          @Override
          public int parameterCount() {
            return 1;
          }

          @Override
          public Expr.Lambda bind(List<DataType> parameterTypes) {
            return new Expr.Lambda(List.of(element), value);
          }
        };
    return functions.bind(
        new Invocation(
            this,
            "transform",
            List.of(array, Literal.NULL),
            Map.of(),
            Map.of(1, lambda),
            AggregateCall.Modifiers.NONE));
  }

  /** Converts a value to a type that coercion has chosen for it. */
  public Expr cast(Expr value, DataType type) {
    return cast(value, type, settings.castMode());
  }

  /** Converts a value without asking whether the conversion is allowed. */
  public Expr cast(Expr value, DataType type, CastMode mode) {
    return value.type().equals(type) ? value : fold(new Expr.Cast(value, type, mode));
  }

  /** The user's own CAST or TRY_CAST. */
  public Expr explicitCast(Expr value, DataType type, CastMode mode) {
    DataType target = type.unbounded();
    if (!CastRules.canCast(value.type(), target, mode)) {
      throw Condition.DATATYPE_MISMATCH.error(
          "%s cannot be cast to %s.", value.type().sql(), target.sql());
    }
    // Beside a decimal, an integer literal has just the digits it needs, and a cast one has all.
    return value instanceof Literal && target.isIntegral()
        ? new Expr.Cast(value, target, mode)
        : cast(value, target, mode);
  }

  /** The value of a cast of a literal, or else the expression itself. */
  public Expr fold(Expr expr) {
    return Converters.fold(expr, settings.zone());
  }

  /** The value of an expression that is the same for every row, or else empty. */
  public Optional<Literal> constant(Expr expr) {
    if (fold(expr) instanceof Literal literal) {
      return Optional.of(literal);
    }
    return Exprs.isConstant(expr) ? Optional.of(evaluator.evaluate(expr)) : Optional.empty();
  }
}
