package dev.sluice.engine.duckdb.function;

import dev.sluice.api.option.Option;

/** The session settings that change what operators and functions of text give. */
public final class FunctionSettings {
  public static final Option<Boolean> ALLOW_PRECISION_LOSS =
      Option.flag("spark.sql.decimalOperations.allowPrecisionLoss")
          .defaultsTo("true")
          .doc(
              "Whether a decimal result of more than 38 digits gives up those after the point"
                  + " first.");
  public static final Option<Boolean> CONCAT_BINARY_AS_STRING =
      Option.flag("spark.sql.function.concatBinaryAsString")
          .defaultsTo("false")
          .doc("Whether `concat` of BINARY values gives a STRING.");
  public static final Option<Boolean> ELT_OUTPUT_AS_STRING =
      Option.flag("spark.sql.function.eltOutputAsString")
          .defaultsTo("false")
          .doc("Whether `elt` of BINARY values gives a STRING.");
  public static final Option<Boolean> JAVA_CHARSETS =
      Option.flag("spark.sql.legacy.javaCharsets")
          .defaultsTo("false")
          .doc("Whether `encode` and `decode` take every character set of Java's.");
  public static final Option<Boolean> REPLACE_CODING_ERRORS =
      Option.flag("spark.sql.legacy.codingErrorAction")
          .defaultsTo("false")
          .doc(
              "Whether `encode` and `decode` replace what they cannot convert, instead of"
                  + " failing.");

  private FunctionSettings() {}
}
