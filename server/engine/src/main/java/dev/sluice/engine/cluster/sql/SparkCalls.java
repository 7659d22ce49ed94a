package dev.sluice.engine.cluster.sql;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Prints the calls of scalar functions. Most have the same name and arguments in Spark. The rest
 * are operators, and the helpers into which analysis has rewritten a function.
 */
final class SparkCalls {
  private static final Set<String> INFIX =
      Set.of(
          "and", "or", "=", "<=>", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", "div", "&", "|",
          "^");

  /** In the manner of {@link String#format}, over the arguments. */
  private static final Map<String, String> TEMPLATES =
      Map.ofEntries(
          Map.entry("not", "NOT %s"),
          Map.entry("~", "~ %s"),
          Map.entry("[]", "(%s)[%s]"),
          Map.entry("canonical", "%s"),
          Map.entry("spark_partition_id", "0"),
          Map.entry("year_of_week", "extract(YEAROFWEEK FROM %s)"),
          Map.entry("iso_day_of_week", "extract(DAYOFWEEK_ISO FROM %s)"),
          Map.entry("exact_second", "extract(SECOND FROM %s)"),
          Map.entry("interval_field", "date_part(%s, %s)"),
          Map.entry("date_plus_interval", "%s + %s"),
          Map.entry("timestamp_plus_interval", "%s + %s"),
          Map.entry("interval_plus", "%s + %s"),
          Map.entry("date_minus_date", "%s - %s"),
          Map.entry("timestamp_minus_timestamp", "%s - %s"),
          Map.entry("legacy_date_minus_date", "%s - %s"),
          Map.entry("legacy_timestamp_minus_timestamp", "%s - %s"),
          Map.entry("interval_minus", "%s - %s"),
          Map.entry("interval_times", "%s * %s"),
          Map.entry("interval_over", "%s / %s"),
          Map.entry("try_parse_timestamp", "try_to_timestamp(%s, %s)"),
          Map.entry("whole_seconds", "unix_micros(%s) div 1000000"),
          Map.entry("sum_per_row", "IF(%2$s = 0, NULL, sluice_mean(%1$s, %2$s, %3$s, false))"),
          Map.entry("try_sum_per_row", "IF(%2$s = 0, NULL, sluice_mean(%1$s, %2$s, %3$s, true))"));

  /** Spark has these as operators of its plans, and not as values. */
  private static final Set<String> REFUSED =
      Set.of("explode", "posexplode", "inline", "json_tuple", "window", "window_time");

  private final Function<Expr, String> printer;

  SparkCalls(Function<Expr, String> printer) {
    this.printer = printer;
  }

  String print(Expr.Call call) {
    String name = call.function().name();
    checkAllowed(call);
    if (call.is("let")) {
      return let(call, "%s");
    }
    if (call.is("try_operator")) {
      return let(call, "sluice_try(%s)");
    }
    List<String> arguments = call.arguments().stream().map(printer).toList();
    if (INFIX.contains(name)) {
      return String.join(" " + name + " ", arguments);
    }
    if (TEMPLATES.containsKey(name)) {
      return String.format(Locale.ROOT, TEMPLATES.get(name), arguments.toArray());
    }
    return switch (name) {
      case "when" -> caseWhen(arguments);
      case "in" ->
          arguments.size() == 1
              ? "false"
              : arguments.get(0) + SparkText.call(" IN ", arguments.subList(1, arguments.size()));
      case "struct" -> SparkText.struct((StructType) call.type(), arguments);
      case "typeof" -> SparkText.string(call.arguments().get(0).type().simpleName());
      case "like" -> like(call, arguments);
      case "timestampadd", "timestampdiff" ->
          name + "(" + constant(call, 0) + ", " + arguments.get(1) + ", " + arguments.get(2) + ")";
      case "from_json", "from_csv", "from_xml" ->
          SparkText.call(
              name,
              List.of(
                  arguments.get(0),
                  SparkText.string(SparkText.type(call.type())) + options(call, 2)));
      case "to_json", "to_csv", "to_xml" -> name + "(" + arguments.get(0) + options(call, 1) + ")";
      case "interval_count" -> intervalCount(call.arguments().get(0).type(), arguments.get(0));
      case "shift_zone" -> shiftZone(call, arguments);
      case "parse_timestamp" ->
          SparkText.call(
              call.type() == Primitive.TIMESTAMP ? "to_timestamp_ltz" : "to_timestamp_ntz",
              arguments.subList(0, 2));
      default -> SparkText.call(name, arguments);
    };
  }

  private static void checkAllowed(Expr.Call call) {
    String name = call.function().name();
    if (REFUSED.contains(name)) {
      throw new NotForSpark("it uses the function " + name + " in a way that only Sluice can");
    }
    if (call.function().endsWithSeed(call.arguments().size())) {
      throw new NotForSpark("it gives " + name + " a seed, whose values there depend on the tasks");
    }
    // The plan has this for map() too, which turns a key of -0.0 into 0.0 where this does not.
    if (call.is("map_from_arrays")
        && ((MapType) call.type()).key().contains(DataType::isFloatingPoint)) {
      throw new NotForSpark("it builds a map with floating-point keys");
    }
    // Spark would open the file that this option names.
    if (call.is("from_xml")
        && constant(call, 2) instanceof MapValue options
        && options.keys().stream()
            .anyMatch(key -> "rowValidationXSDPath".equalsIgnoreCase((String) key))) {
      throw new NotForSpark("it gives from_xml the option rowValidationXSDPath");
    }
  }

  private static @Nullable Object constant(Expr.Call call, int index) {
    if (call.arguments().get(index) instanceof Literal literal) {
      return literal.value();
    }
    throw new NotForSpark("an argument of " + call.function().name() + " is not a constant");
  }

  /** The last argument is a lambda over the others, each of which is to be computed once. */
  private String let(Expr.Call call, String body) {
    List<Expr> arguments = call.arguments();
    Expr.Lambda lambda = (Expr.Lambda) arguments.get(arguments.size() - 1);
    String sql = body.formatted(printer.apply(lambda.body()));
    for (int index = 0; index < lambda.parameters().size(); index++) {
      sql =
          "transform(array(%s), %s -> %s)[0]"
              .formatted(
                  printer.apply(arguments.get(index)),
                  printer.apply(lambda.parameters().get(index)),
                  sql);
    }
    return sql;
  }

  private static String caseWhen(List<String> parts) {
    StringBuilder sql = new StringBuilder("CASE");
    for (int index = 0; index + 1 < parts.size(); index += 2) {
      sql.append(" WHEN ").append(parts.get(index)).append(" THEN ").append(parts.get(index + 1));
    }
    return sql + (parts.size() % 2 == 1 ? " ELSE " + parts.get(parts.size() - 1) : "") + " END";
  }

  private static String like(Expr.Call call, List<String> arguments) {
    String escape =
        arguments.size() > 2 && constant(call, 2) instanceof String character
            ? " ESCAPE " + SparkText.string(character)
            : "";
    return arguments.get(0) + " LIKE " + arguments.get(1) + escape;
  }

  private static String intervalCount(DataType type, String interval) {
    return interval
        + (type.kind() == TypeKind.YEAR_MONTH_INTERVAL
            ? " div INTERVAL '1' MONTH"
            : " div INTERVAL '0.000001' SECOND");
  }

  private static String shiftZone(Expr.Call call, List<String> arguments) {
    return call.type() == Primitive.TIMESTAMP_NTZ
        ? SparkText.call("convert_timezone", arguments)
        : "from_utc_timestamp(to_utc_timestamp(%s, %s), %s)"
            .formatted(arguments.get(2), arguments.get(0), arguments.get(1));
  }

  /** A further argument, if there are options. Spark takes them only as a call of {@code map}. */
  private static String options(Expr.Call call, int index) {
    MapValue options = (MapValue) Objects.requireNonNull(constant(call, index));
    List<String> pairs = new ArrayList<>();
    for (int entry = 0; entry < options.size(); entry++) {
      if (options.values().get(entry) instanceof String value) {
        pairs.add(
            SparkText.string((String) options.keys().get(entry)) + ", " + SparkText.string(value));
      }
    }
    return pairs.isEmpty() ? "" : ", " + SparkText.call("map", pairs);
  }
}
