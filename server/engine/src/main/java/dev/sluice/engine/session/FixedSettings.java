package dev.sluice.engine.session;

import dev.sluice.api.option.Option;
import java.util.List;

/** Spark's settings that change answers, and whose other values are refused rather than ignored. */
final class FixedSettings {
  static final List<Option<?>> ALL =
      List.of(
          only("spark.sql.analyzer.lowerEmptyGroupingSetToGlobalAggregate.enabled", "true"),
          only("spark.sql.ansi.relationPrecedence", "false"),
          only("spark.sql.binaryOutputStyle", "UTF-8"),
          only("spark.sql.caseSensitive", "false"),
          only("spark.sql.chunkBase64String.enabled", "true"),
          only("spark.sql.csv.parser.columnPruning.enabled", "true"),
          only("spark.sql.groupByAliases", "true"),
          only("spark.sql.groupByOrdinal", "true"),
          only("spark.sql.json.enableExactStringParsing", "true"),
          only("spark.sql.json.enablePartialResults", "true"),
          only("spark.sql.legacy.allowNegativeScaleOfDecimal", "false"),
          only("spark.sql.legacy.castComplexTypesToString.enabled", "false"),
          only("spark.sql.legacy.charVarcharAsString", "false"),
          only("spark.sql.legacy.consecutiveStringLiterals.enabled", "false"),
          only("spark.sql.legacy.createEmptyCollectionUsingStringType", "false"),
          only("spark.sql.legacy.ctePrecedencePolicy", "CORRECTED"),
          only("spark.sql.legacy.decimal.retainFractionDigitsOnTruncate", "false"),
          only("spark.sql.legacy.exponentLiteralAsDecimal.enabled", "false"),
          only("spark.sql.legacy.followThreeValuedLogicInArrayExists", "true"),
          only("spark.sql.legacy.integerGroupingId", "false"),
          only("spark.sql.legacy.json.allowEmptyString.enabled", "false"),
          only("spark.sql.legacy.literal.pickMinimumPrecision", "true"),
          only("spark.sql.legacy.nullInEmptyListBehavior", "false"),
          only("spark.sql.legacy.nullValueWrittenAsQuotedEmptyStringCsv", "false"),
          only("spark.sql.legacy.parseQueryWithoutEof", "false"),
          only("spark.sql.legacy.parser.havingWithoutGroupByAsWhere", "false"),
          only("spark.sql.legacy.percentileDiscCalculation", "false"),
          only("spark.sql.legacy.scalarSubqueryCountBugBehavior", "false"),
          only("spark.sql.legacy.setopsPrecedence.enabled", "false"),
          only("spark.sql.legacy.statisticalAggregate", "false"),
          only("spark.sql.legacy.typeCoercion.datetimeToString.enabled", "false"),
          only(
              "spark.sql.optimizer.decorrelateExistsSubqueryLegacyIncorrectCountHandling.enabled",
              "false"),
          only(
              "spark.sql.optimizer.decorrelateSubqueryLegacyIncorrectCountHandling.enabled",
              "false"),
          only("spark.sql.optimizer.insertMapSortInDistinctAggregates.enabled", "true"),
          only("spark.sql.orderByOrdinal", "true"),
          only("spark.sql.parser.escapedStringLiterals", "false"),
          only("spark.sql.parser.quotedRegexColumnNames", "false"),
          only("spark.sql.path.enabled", "false"),
          only("spark.sql.readSideCharPadding", "true"),
          only("spark.sql.storeAssignmentPolicy", "ANSI"));

  private FixedSettings() {}

  private static Option<String> only(String name, String value) {
    return Option.of(
            name,
            value + ", the only value that Sluice supports",
            text -> {
              if (!text.trim().equalsIgnoreCase(value)) {
                throw new IllegalArgumentException(text);
              }
              return value;
            })
        .defaultsTo(value)
        .doc("No other value is supported.");
  }
}
