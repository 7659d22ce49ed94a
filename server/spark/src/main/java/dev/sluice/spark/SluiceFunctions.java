package dev.sluice.spark;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.CheckOverflowInTableInsert;
import org.apache.spark.sql.catalyst.expressions.DecimalDivideWithOverflowCheck;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.TryEval;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Names for those of Spark's own expressions that Sluice's plans have and Spark's SQL cannot spell.
 */
final class SluiceFunctions {
  private SluiceFunctions() {}

  static void addTo(SparkSession spark) {
    add(
        spark,
        "sluice_field",
        arguments ->
            new GetStructField(
                arguments.get(0), Integer.parseInt(text(arguments.get(1))), Option.empty()));
    add(spark, "sluice_try", arguments -> new TryEval(arguments.get(0)));
    add(
        spark,
        "sluice_cast",
        arguments ->
            cast(
                arguments.get(0),
                DataType.fromDDL(text(arguments.get(1))),
                text(arguments.get(2))));
    add(
        spark,
        "sluice_mean",
        arguments ->
            new DecimalDivideWithOverflowCheck(
                arguments.get(0),
                arguments.get(1),
                (DecimalType) arguments.get(2).dataType(),
                null,
                Boolean.parseBoolean(text(arguments.get(3)))
                    || !spark.sessionState().conf().ansiEnabled()));
  }

  private static Expression cast(Expression value, DataType type, String mode) {
    if (!mode.equals("STORE")) {
      return new Cast(value, type, Option.empty(), EvalMode.withName(mode));
    }
    Cast stored =
        new Cast(
            value,
            CharVarcharUtils.replaceCharVarcharWithString(type),
            Option.empty(),
            EvalMode.ANSI());
    return type instanceof NumericType && value.dataType() instanceof NumericType
        ? new CheckOverflowInTableInsert(stored, "of the table")
        : CharVarcharUtils.stringLengthCheck(stored, type);
  }

  private static void add(
      SparkSession spark, String name, Function<List<Expression>, Expression> builder) {
    spark
        .sessionState()
        .functionRegistry()
        .createOrReplaceTempFunction(
            name, arguments -> builder.apply(CollectionConverters.asJava(arguments)), "scala_udf");
  }

  private static String text(Expression constant) {
    return String.valueOf(constant.eval(null));
  }
}
