package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.DataType;
import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One call of a function, as its lowering sees it. */
public final class CallSite {
  /** Longer SQL is evaluated once and named, so that nested calls cannot grow exponentially. */
  private static final int MAX_REPEATED_LENGTH = 80;

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d*|\\*|distinct|order|over)}");

  private final ExprPrinter printer;
  private final List<Expr> arguments;
  private final DataType resultType;
  private final AggregateCall.Modifiers modifiers;
  private final Map<Integer, String> printed = new HashMap<>();
  private final Set<Integer> shared = new HashSet<>();

  CallSite(
      ExprPrinter printer,
      List<Expr> arguments,
      DataType resultType,
      AggregateCall.Modifiers modifiers) {
    this.printer = printer;
    this.arguments =
        arguments.stream()
            .map(argument -> Converters.fold(argument, printer.settings().zone()))
            .toList();
    this.resultType = resultType;
    this.modifiers = modifiers;
  }

  public ExprPrinter printer() {
    return printer;
  }

  public SqlSettings settings() {
    return printer.settings();
  }

  public AggregateCall.Modifiers modifiers() {
    return modifiers;
  }

  public DataType resultType() {
    return resultType;
  }

  public int size() {
    return arguments.size();
  }

  public Expr argument(int index) {
    return arguments.get(index);
  }

  public DataType type(int index) {
    return arguments.get(index).type();
  }

  /** This call with just some of its arguments. */
  public CallSite only(int... indexes) {
    return new CallSite(
        printer, Arrays.stream(indexes).mapToObj(this::argument).toList(), resultType, modifiers);
  }

  /** The value of an argument that is a literal and not NULL. */
  public Optional<Object> literal(int index) {
    return argument(index) instanceof Literal literal
        ? Optional.ofNullable(literal.value())
        : Optional.empty();
  }

  /** An argument as SQL. To use it more than once, go through {@link #sql} or {@link #let}. */
  public String arg(int index) {
    return printed.computeIfAbsent(index, at -> printer.print(argument(at)));
  }

  /**
   * Fills a template, which must hold no text of the user's. {@code {0}} is an argument, and may be
   * repeated; {@code {*}} is all of them; each {@code {}} is the next of {@code pieces}. An
   * aggregate also has {@code {distinct}}, {@code {order}} and {@code {over}}, the last being its
   * FILTER and OVER clauses: {@code sum({distinct}{0}){over}}.
   */
  public String sql(String template, String... pieces) {
    List<Integer> uses =
        PLACEHOLDER
            .matcher(template)
            .results()
            .map(match -> match.group(1))
            .filter(name -> !name.isEmpty() && Character.isDigit(name.charAt(0)))
            .map(Integer::valueOf)
            .toList();
    if (template.contains("{over}")) {
      return fill(template, pieces);
    }
    return share(
        index -> Collections.frequency(uses, index) > 1, site -> site.fill(template, pieces));
  }

  /** Lets {@code body} use each argument of the call that it is given any number of times. */
  public String share(Function<CallSite, String> body) {
    return share(index -> true, body);
  }

  /**
   * Native SQL for the ordinary rows, and Java for those that meet a condition. Both the condition
   * and the SQL are templates.
   */
  public String sqlUnless(String isSpecial, String template, JavaCalls.Kernel kernel) {
    return share(
        site ->
            "CASE WHEN "
                + site.fill(isSpecial)
                + " THEN "
                + site.java(kernel)
                + " ELSE "
                + DuckSql.cast(site.fill(template), resultType)
                + " END");
  }

  /** SQL that computes {@code body}, and the arguments in it, only if one of them is not NULL. */
  public String unlessNull(int first, Function<CallSite, String> body) {
    return share(
        index -> index == first,
        site -> "CASE WHEN " + site.arg(first) + " IS NOT NULL THEN " + body.apply(site) + " END");
  }

  /** Lets {@code body} use a value, made of this call's arguments, any number of times. */
  public String let(String value, UnaryOperator<String> body) {
    if (value.length() <= MAX_REPEATED_LENGTH
        && arguments.stream().allMatch(Exprs::isDeterministic)) {
      return body.apply("(" + value + ")");
    }
    return "invoke(" + lambda(body) + ", " + value + ")";
  }

  /** A DuckDB lambda of one parameter. */
  public String lambda(UnaryOperator<String> body) {
    String variable = printer.newVariable();
    return "lambda " + variable + ": " + body.apply(variable);
  }

  /** A DuckDB lambda of two parameters. */
  public String lambda(BinaryOperator<String> body) {
    String first = printer.newVariable();
    String second = printer.newVariable();
    return "lambda " + first + ", " + second + ": " + body.apply(first, second);
  }

  /** The body of the user's lambda at a position, applied to these pieces of SQL. */
  public String apply(int index, String... values) {
    return printer.apply((Expr.Lambda) argument(index), List.of(values));
  }

  /** The FILTER and OVER clauses of an aggregate that also wants only rows that meet conditions. */
  public String over(String... conditions) {
    List<String> filters = new ArrayList<>(List.of(conditions));
    modifiers.filter().map(printer::print).ifPresent(filters::add);
    String filter =
        filters.isEmpty() ? "" : " FILTER (WHERE " + String.join(" AND ", filters) + ")";
    return filter + modifiers.window().map(window -> " " + printer.print(window)).orElse("");
  }

  /** A call of Java with all the arguments, NULLs included. */
  public String java(JavaCalls.Kernel kernel) {
    return printer.javaCalls().call(kernel, operands(), resultType);
  }

  /** All the arguments, for a call of Java. */
  public List<JavaCalls.Operand> operands() {
    return IntStream.range(0, size())
        .mapToObj(index -> new JavaCalls.Operand(arg(index), type(index)))
        .toList();
  }

  /** A call of Java with other operands than the arguments. */
  public String java(JavaCalls.Kernel kernel, JavaCalls.Operand first, JavaCalls.Operand... more) {
    List<JavaCalls.Operand> operands = Stream.concat(Stream.of(first), Stream.of(more)).toList();
    return printer.javaCalls().call(kernel, operands, resultType);
  }

  private boolean isRepeatable(int index) {
    Expr argument = argument(index);
    return argument instanceof Literal
        || argument instanceof Expr.Lambda
        || (arg(index).length() <= MAX_REPEATED_LENGTH
            && (shared.contains(index)
                || (Exprs.isDeterministic(argument) && !Exprs.hasSubquery(argument))));
  }

  private String share(IntPredicate isRepeated, Function<CallSite, String> body) {
    IntPredicate needsName = index -> isRepeated.test(index) && !isRepeatable(index);
    if (IntStream.range(0, size()).noneMatch(needsName)) {
      return body.apply(this);
    }
    CallSite inner = new CallSite(printer, arguments, resultType, modifiers);
    inner.printed.putAll(printed);
    inner.shared.addAll(shared);
    List<String> names = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (int index = 0; index < size(); index++) {
      // DuckDB allows no subquery inside a lambda.
      if (needsName.test(index) || Exprs.hasSubquery(argument(index))) {
        String name = printer.newVariable();
        names.add(name);
        values.add(arg(index));
        inner.printed.put(index, name);
        inner.shared.add(index);
      }
    }
    return "invoke(lambda "
        + String.join(", ", names)
        + ": "
        + body.apply(inner)
        + ", "
        + String.join(", ", values)
        + ")";
  }

  private String fill(String template, String... pieces) {
    Iterator<String> nextPiece = List.of(pieces).iterator();
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(match -> Matcher.quoteReplacement(expand(match.group(1), nextPiece)));
  }

  private String expand(String name, Iterator<String> pieces) {
    return switch (name) {
      case "" -> pieces.next();
      case "*" -> IntStream.range(0, size()).mapToObj(this::arg).collect(Collectors.joining(", "));
      case "distinct" -> modifiers.distinct() ? "DISTINCT " : "";
      case "order" ->
          modifiers.order().isEmpty() ? "" : " ORDER BY " + printer.print(modifiers.order());
      case "over" -> over();
      default -> arg(Integer.parseInt(name));
    };
  }
}
