package dev.sluice.engine.duckdb.function;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.engine.duckdb.lower.LowerableFunction;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.SortKey;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One overload of a function, put together by a chain of calls that ends in its lowering:
 *
 * <pre>{@code
 * functions.scalar("repeat").doc("The text, n times over.")
 *     .arg("str", STRING).arg("n", INT).returns(STRING).sql("repeat({0}, {1})");
 * }</pre>
 */
public final class Declaration implements LowerableFunction {
  /** A kernel that is called only for rows in which no argument is NULL. */
  @FunctionalInterface
  public interface StrictKernel {
    @Nullable Object apply(List<Object> arguments);
  }

  /** The clauses that a function takes only if it says so. */
  public enum Clause {
    DISTINCT,
    IGNORE_NULLS,
    WITHIN_GROUP
  }

  private final Kind kind;
  private final List<String> names;
  private final Signature signature = new Signature();
  private final Set<Clause> clauses = EnumSet.noneOf(Clause.class);
  private final List<UnaryOperator<Invocation>> adjustments = new ArrayList<>();
  private String doc = "";
  private boolean deterministic = true;
  private OptionalInt computedFirst = OptionalInt.empty();
  private int argumentsInRowOrder = -1;
  private boolean foldsInOrder;
  private @Nullable Predicate<Invocation> guard;
  private @Nullable BiFunction<String, List<String>, String> label;
  private @Nullable Function<Invocation, DataType> resultType;
  private @Nullable Function<Invocation, Expr> rewrite;
  private @Nullable Function<CallSite, String> lowering;

  Declaration(Kind kind, List<String> names) {
    this.kind = kind;
    this.names = names;
    if (kind == Kind.AGGREGATE) {
      clauses.add(Clause.DISTINCT);
    }
  }

  /**
   * One sentence for the reference page. A function without it is internal: users cannot call it.
   */
  public Declaration doc(String sentence) {
    doc = sentence;
    return this;
  }

  public Declaration arg(String name, TypeFamily family) {
    signature.add(
        new Signature.Parameter(name, family, Signature.Presence.REQUIRED, Optional.empty()));
    return this;
  }

  public Declaration arg(String name, DataType type) {
    return arg(name, TypeFamily.of(type));
  }

  /** A parameter that is absent from the call when it is left out. */
  public Declaration optional(String name, TypeFamily family) {
    signature.add(
        new Signature.Parameter(name, family, Signature.Presence.OPTIONAL, Optional.empty()));
    return this;
  }

  public Declaration optional(String name, DataType type) {
    return optional(name, TypeFamily.of(type));
  }

  /** A parameter of the type of its default. */
  public Declaration optional(String name, Literal defaultValue) {
    return optional(name, TypeFamily.of(defaultValue.type()), defaultValue);
  }

  public Declaration optional(String name, TypeFamily family, Literal defaultValue) {
    signature.add(
        new Signature.Parameter(
            name, family, Signature.Presence.OPTIONAL, Optional.of(defaultValue)));
    return this;
  }

  /** Any number of further arguments. */
  public Declaration rest(String name, TypeFamily family) {
    signature.add(
        new Signature.Parameter(name, family, Signature.Presence.REPEATED, Optional.empty()));
    return this;
  }

  public Declaration rest(String name, DataType type) {
    return rest(name, TypeFamily.of(type));
  }

  /** A lambda, and the types that it is given. It may take just the first of them. */
  public Declaration lambda(String name, Function<Invocation, List<DataType>> parameterTypes) {
    int index = signature.addLambda(name);
    return adjust(call -> call.bindLambda(index, parameterTypes.apply(call)));
  }

  /** Makes this the overload for calls that pass the test, which sees the arguments unconverted. */
  public Declaration when(Predicate<Invocation> test) {
    guard = test;
    return this;
  }

  public Declaration allows(Clause clause) {
    clauses.add(clause);
    return this;
  }

  /** A further step of checking or converting, after those declared before it. */
  public Declaration adjust(UnaryOperator<Invocation> step) {
    adjustments.add(step);
    return this;
  }

  /** Requires an argument to be constant, if it is given, and replaces it by its value. */
  public Declaration constant(int index) {
    return adjust(
        call -> index < call.size() ? call.withArgument(index, call.constant(index)) : call);
  }

  /** Casts all arguments to the type that they have in common. */
  public Declaration sameType() {
    return adjust(call -> call.castFrom(0, call.commonType(call.types())));
  }

  /**
   * Says that after a NULL first argument the result is NULL, and the others cannot fail the query.
   */
  public Declaration stopsAtNull() {
    return stopsAtNull(0);
  }

  /** The same, where Spark computes another argument first. */
  public Declaration stopsAtNull(int index) {
    computedFirst = OptionalInt.of(index);
    return this;
  }

  public Declaration nondeterministic() {
    deterministic = false;
    return this;
  }

  /**
   * Says that a call with so many arguments takes its values from a sequence, one for each row. The
   * last argument, if there is any, is the seed. Where rows have an order, its lowering gets the
   * row's number as one more argument.
   */
  public Declaration inRowOrder(int argumentCount) {
    argumentsInRowOrder = argumentCount;
    return nondeterministic();
  }

  /** Says that an aggregate depends on the order of the rows. Its SQL must have {@code {order}}. */
  public Declaration orderSensitive() {
    foldsInOrder = true;
    return this;
  }

  /** Names a result column, given the name called and the arguments' labels. */
  public Declaration label(BiFunction<String, List<String>, String> format) {
    label = format;
    return this;
  }

  public Declaration returns(DataType type) {
    return returns(call -> type);
  }

  public Declaration returns(Function<Invocation, DataType> rule) {
    resultType = rule;
    return this;
  }

  /** Lowers to a template of {@link CallSite#sql}. */
  public void sql(String template) {
    sql(call -> call.sql(template));
  }

  public void sql(Function<CallSite, String> sql) {
    lowering = sql;
  }

  /** Lowers to Java. The result is NULL where an argument is. */
  public void java(StrictKernel kernel) {
    sql(call -> call.java(strict(kernel)));
  }

  /** Lowers to a template, and to Java for the rows that meet a condition, itself a template. */
  public void sqlUnless(String isSpecial, String template, StrictKernel kernel) {
    sql(call -> call.sqlUnless(isSpecial, template, strict(kernel)));
  }

  /** Defines the function in terms of others. It then needs no result type and no lowering. */
  public void rewrite(Function<Invocation, Expr> definition) {
    rewrite = definition;
  }

  /** The kernel that gives NULL where an argument is NULL. */
  public static JavaCalls.Kernel strict(StrictKernel kernel) {
    return arguments ->
        arguments.stream().anyMatch(Objects::isNull) ? null : kernel.apply(arguments);
  }

  @Override
  public String name() {
    return names.get(0);
  }

  @Override
  public boolean isDeterministic() {
    return deterministic;
  }

  @Override
  public boolean foldsInOrder() {
    return foldsInOrder;
  }

  @Override
  public boolean endsWithSeed(int argumentCount) {
    return argumentCount > 0 && followsRowOrder(argumentCount);
  }

  @Override
  public boolean followsRowOrder(int argumentCount) {
    return argumentCount == argumentsInRowOrder;
  }

  @Override
  public String lower(CallSite call) {
    Function<CallSite, String> sql = Objects.requireNonNull(lowering, name());
    return computedFirst.isPresent() && guardsOthers(call, computedFirst.getAsInt())
        ? call.unlessNull(computedFirst.getAsInt(), sql)
        : sql.apply(call);
  }

  private static boolean guardsOthers(CallSite call, int first) {
    return call.literal(first).isEmpty()
        && IntStream.range(0, call.size())
            .filter(index -> index != first)
            .mapToObj(call::argument)
            .anyMatch(other -> !Exprs.isConstant(other) && Fallibility.canFail(other));
  }

  @Override
  public String toString() {
    return name();
  }

  Kind kind() {
    return kind;
  }

  List<String> names() {
    return names;
  }

  String doc() {
    return doc;
  }

  Signature signature() {
    return signature;
  }

  Optional<Predicate<Invocation>> guard() {
    return Optional.ofNullable(guard);
  }

  Optional<BiFunction<String, List<String>, String>> label() {
    return Optional.ofNullable(label);
  }

  Expr bind(Invocation written) {
    checkClauses(written);
    Invocation call = signature.convert(written);
    for (UnaryOperator<Invocation> step : adjustments) {
      call = step.apply(call);
    }
    if (rewrite != null) {
      return rewrite.apply(call);
    }
    DataType type = Objects.requireNonNull(resultType, name()).apply(call);
    return kind == Kind.AGGREGATE || kind == Kind.WINDOW
        ? aggregate(call, type)
        : new Expr.Call(this, call.arguments(), type);
  }

  private Expr aggregate(Invocation call, DataType type) {
    AggregateCall.Modifiers modifiers = call.modifiers();
    UnaryOperator<Expr> prepare =
        argument -> {
          if (Exprs.isConstant(argument)) {
            return argument;
          }
          // DuckDB computes the arguments also for the rows that a FILTER drops.
          Expr guarded =
              modifiers
                  .filter()
                  .filter(any -> Fallibility.canFail(argument))
                  .map(condition -> call.call("when", condition, argument))
                  .orElse(argument);
          return modifiers.distinct() ? call.call("canonical", guarded) : guarded;
        };
    return new AggregateCall(
        this,
        call.arguments().stream().map(prepare).toList(),
        type,
        modifiers.withOrder(SortKey.map(modifiers.order(), prepare)));
  }

  private void checkClauses(Invocation call) {
    AggregateCall.Modifiers modifiers = call.modifiers();
    checkClause(call, Clause.DISTINCT, modifiers.distinct());
    checkClause(call, Clause.IGNORE_NULLS, modifiers.ignoreNulls() || modifiers.respectNulls());
    checkClause(call, Clause.WITHIN_GROUP, !modifiers.order().isEmpty());
  }

  private void checkClause(Invocation call, Clause clause, boolean isUsed) {
    if (isUsed && !clauses.contains(clause)) {
      throw Condition.INVALID_SQL_SYNTAX.error(
          "The function `%s` does not take %s.", call.name(), clause.name().replace('_', ' '));
    }
  }
}
