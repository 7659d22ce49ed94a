package dev.sluice.engine.duckdb.function.math;

import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.TypeKind;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.UUID;
import java.util.function.LongFunction;

/** Random values. With a seed, the rows draw from one sequence in their order. */
final class RandomFunctions {
  private static final TypeFamily SEED = TypeFamily.INTEGRAL;
  private static final String ALPHANUMERIC =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private RandomFunctions() {}

  static void declare(Family functions) {
    seeded(functions.scalar("rand", "random"), 0)
        .doc("A random number from 0 up to 1.")
        .label(CallLabels.call("rand"))
        .returns(DOUBLE)
        .sql(
            call ->
                call.size() == 0
                    ? "random()"
                    : draw(call, 0, SeededRandom::new, (random, arguments) -> random.nextDouble()));
    seeded(functions.scalar("randn"), 0)
        .doc("A random number from the standard normal distribution.")
        .returns(DOUBLE)
        .sql(
            call -> draw(call, 0, SeededRandom::new, (random, arguments) -> random.nextGaussian()));
    seeded(
            functions
                .scalar("uniform")
                .arg("min", TypeFamily.NUMERIC)
                .arg("max", TypeFamily.NUMERIC),
            2)
        .doc("A random number between two constants, of their type.")
        .constant(0)
        .constant(1)
        .rewrite(RandomFunctions::uniform);
    seeded(functions.scalar("randstr").arg("length", Primitive.INT), 1)
        .doc("A random text of letters and digits.")
        .constant(0)
        .returns(STRING)
        .sql(RandomFunctions::text);
    seeded(functions.scalar("uuid"), 0)
        .doc("A random UUID, as text.")
        .label((name, labels) -> "uuid()")
        .returns(STRING)
        .sql(
            call ->
                call.size() == 0
                    ? "uuid()"
                    : draw(call, 0, MersenneTwister::new, (random, arguments) -> uuid(random)));
    seeded(functions.scalar("shuffle").arg("array", TypeFamily.ARRAY), 1)
        .doc("The elements in a random order.")
        .returns(call -> call.type(0))
        .sql(
            call ->
                draw(
                    call,
                    1,
                    MersenneTwister::new,
                    (random, arguments) ->
                        arguments.get(0) instanceof List<?> elements
                            ? shuffled(elements, random)
                            : null));
  }

  private static Declaration seeded(Declaration declaration, int index) {
    return declaration
        .optional("seed", SEED)
        .inRowOrder(index + 1)
        .adjust(
            call -> {
              if (index < call.size() && !Exprs.isConstant(call.argument(index))) {
                throw Condition.SEED_EXPRESSION_IS_UNFOLDABLE.error(
                    "The seed of `%s` must be a constant.", call.name());
              }
              return call;
            })
        .constant(index);
  }

  private static String draw(
      CallSite call, int seedIndex, LongFunction<Random> generator, Draws.Draw next) {
    OptionalInt seed = seedIndex < call.size() ? OptionalInt.of(seedIndex) : OptionalInt.empty();
    return call.printer()
        .javaCalls()
        .callForEachRow(new Draws(seed, generator, next), call.operands(), call.resultType());
  }

  /** The bits that say version 4 and variant 2 are fixed. */
  private static String uuid(Random random) {
    long high = (unsignedHalves(random) & ~0xF000L) | 0x4000L;
    long low = (unsignedHalves(random) | Long.MIN_VALUE) & ~(1L << 62);
    return new UUID(high, low).toString();
  }

  private static long unsignedHalves(Random random) {
    return ((long) random.nextInt() << Integer.SIZE) | Integer.toUnsignedLong(random.nextInt());
  }

  private static List<?> shuffled(List<?> elements, Random random) {
    List<?> result = new ArrayList<>(elements);
    for (int index = 0; index < result.size(); index++) {
      Collections.swap(result, index, random.nextInt(index + 1));
    }
    return result;
  }

  private static Expr uniform(Invocation call) {
    Binder binder = call.binder();
    Expr low = binder.cast(call.argument(0), DOUBLE);
    Expr width = call.call("-", binder.cast(call.argument(1), DOUBLE), low);
    Expr fraction = binder.call("rand", call.arguments().subList(2, call.size()));
    return binder.cast(
        call.call("+", low, call.call("*", width, fraction)),
        uniformType(call.type(0), call.type(1)));
  }

  private static DataType uniformType(DataType low, DataType high) {
    if (low instanceof DecimalType first && high instanceof DecimalType second) {
      return Coercion.widerDecimal(first, second);
    }
    List<TypeKind> widestFirst =
        List.of(
            TypeKind.DOUBLE,
            TypeKind.FLOAT,
            TypeKind.DECIMAL,
            TypeKind.BIGINT,
            TypeKind.INT,
            TypeKind.SMALLINT,
            TypeKind.TINYINT);
    return widestFirst.indexOf(low.kind()) <= widestFirst.indexOf(high.kind()) ? low : high;
  }

  @SuppressWarnings("RandomModInteger") // Spark draws so, and a seed must give its text.
  private static String text(CallSite call) {
    int length = (Integer) call.literal(0).orElse(0);
    if (length < 0) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The length of `randstr` is negative: %d.", length);
    }
    return draw(
        call,
        1,
        SeededRandom::new,
        (random, arguments) -> {
          StringBuilder text = new StringBuilder(length);
          while (text.length() < length) {
            text.append(ALPHANUMERIC.charAt(Math.abs(random.nextInt() % ALPHANUMERIC.length())));
          }
          return text.toString();
        });
  }
}
