package dev.sluice.engine.duckdb.function.conversion;

import static dev.sluice.api.type.Primitive.BINARY;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Declares the conversions. */
public final class ConversionFunctions {
  private static final List<DataType> CAST_TARGETS =
      List.of(
          Primitive.BOOLEAN,
          Primitive.TINYINT,
          Primitive.SMALLINT,
          Primitive.INT,
          Primitive.BIGINT,
          Primitive.FLOAT,
          Primitive.DOUBLE,
          new DecimalType(10, 0),
          STRING,
          BINARY,
          Primitive.DATE,
          Primitive.TIMESTAMP);

  private ConversionFunctions() {}

  public static void declare(Family functions) {
    for (DataType type : CAST_TARGETS) {
      functions
          .scalar(type.kind().name().toLowerCase(Locale.ROOT))
          .doc("The same as `CAST(expr AS " + type.sql() + ")`.")
          .arg("expr", TypeFamily.ANY)
          .label((name, labels) -> labels.get(0))
          .rewrite(
              call ->
                  call.binder().explicitCast(call.argument(0), type, call.settings().castMode()));
    }
    toNumber(functions.scalar("to_number"), kernel -> kernel)
        .doc("The decimal that a text spells in a format such as `'$9,999.99MI'`.");
    toNumber(functions.scalar("try_to_number"), StrictKernels::orNull)
        .doc("Like `to_number`, but NULL if the text does not fit the format.");
    functions
        .scalar("to_char", "to_varchar")
        .doc("A number in a format such as `'$9,999.99MI'`.")
        .arg("expr", TypeFamily.DECIMAL)
        .arg("format", STRING)
        .constant(1)
        .adjust(ConversionFunctions::checkFormat)
        .label(CallLabels.call("to_char"))
        .returns(STRING)
        .sql(call -> withFormat(call, format -> StrictKernels.of(BigDecimal.class, format::print)));
    functions
        .scalar("to_char", "to_varchar")
        .doc(
            "A date or timestamp in a datetime pattern, or a BINARY as `'hex'`, `'base64'` or"
                + " `'utf-8'`.")
        .arg("expr", TypeFamily.ANY)
        .arg("format", STRING)
        .when(call -> call.type(0).isDatetime() || call.type(0) == BINARY)
        .rewrite(
            call ->
                call.type(0) == BINARY
                    ? binaryAsText(call)
                    : call.binder().call("date_format", call.arguments()));
    Encodings.declare(functions);
  }

  private static Declaration toNumber(
      Declaration declaration, UnaryOperator<Declaration.StrictKernel> onFailure) {
    declaration
        .arg("str", STRING)
        .arg("format", STRING)
        .constant(1)
        .adjust(ConversionFunctions::checkFormat)
        .returns(call -> format(call).map(NumberPattern::type).orElse(new DecimalType(10, 0)))
        .sql(
            call ->
                withFormat(
                    call,
                    format -> onFailure.apply(StrictKernels.of(String.class, format::parse))));
    return declaration;
  }

  private static Optional<NumberPattern> format(Invocation call) {
    return Optional.ofNullable((String) call.constant(1).value()).map(NumberPattern::new);
  }

  private static Invocation checkFormat(Invocation call) {
    return format(call).isPresent() ? call : call.withArgument(0, Literal.nullOf(call.type(0)));
  }

  private static String withFormat(
      CallSite call, Function<NumberPattern, Declaration.StrictKernel> kernel) {
    return call.literal(1)
        .map(
            format ->
                call.java(Declaration.strict(kernel.apply(new NumberPattern((String) format)))))
        .orElse("NULL");
  }

  private static Expr binaryAsText(Invocation call) {
    Literal format =
        call.binder()
            .constant(call.argument(1))
            .orElseThrow(
                () ->
                    Condition.NON_FOLDABLE_ARGUMENT.error(
                        "The format of `%s` must be a constant.", call.name()));
    return switch (String.valueOf(format.value())) {
      case "hex" -> call.call("hex", call.argument(0));
      case "base64" -> call.call("base64", call.argument(0));
      case "utf-8" -> call.call("decode", call.argument(0), format);
      default ->
          throw Condition.INVALID_PARAMETER_VALUE.error(
              "The format of a BINARY must be 'hex', 'base64' or 'utf-8'.");
    };
  }
}
