package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.Trees;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ColTypeListContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CollateClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ComplexColTypeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ComplexDataTypeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DataTypeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NonTrivialPrimitiveTypeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PrimitiveDataTypeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PrimitiveTypeContext;
import org.jspecify.annotations.Nullable;

/** Adapts the names of types. */
final class TypeBuilder {
  private static final DecimalType BARE_DECIMAL = new DecimalType(10, 0);
  private static final int MICROSECOND_DIGITS = 6;

  private TypeBuilder() {}

  static DataType type(DataTypeContext node) {
    try {
      return node instanceof ComplexDataTypeContext complex
          ? complex(complex)
          : primitive(((PrimitiveDataTypeContext) node).primitiveType());
    } catch (SluiceException e) {
      throw e.at(Tokens.position(node));
    }
  }

  /** The names and types of a column list. */
  static StructType columns(ColTypeListContext list) {
    return new StructType(
        list.colType().stream()
            .map(column -> new Field(Tokens.identifier(column.colName), type(column.dataType())))
            .toList());
  }

  /** The comments of the fields inside a type, by their place among all of them. */
  static Map<Integer, String> fieldComments(DataTypeContext type) {
    List<Optional<String>> all =
        Trees.getDescendants(type).stream()
            .filter(ComplexColTypeContext.class::isInstance)
            .map(field -> Clauses.comment(((ComplexColTypeContext) field).commentSpec()))
            .toList();
    return IntStream.range(0, all.size())
        .boxed()
        .filter(index -> all.get(index).isPresent())
        .collect(Collectors.toMap(index -> index, index -> all.get(index).orElseThrow()));
  }

  /** Accepts the one collation that there is. */
  static void checkCollation(@Nullable CollateClauseContext clause) {
    if (clause != null) {
      List<String> name = Tokens.name(clause.collationName);
      if (!name.get(name.size() - 1).equalsIgnoreCase("UTF8_BINARY")) {
        throw Tokens.unsupported("The collation " + String.join(".", name), clause);
      }
    }
  }

  /** The interval type of a range of fields. */
  static DataType interval(IntervalUnit start, IntervalUnit end) {
    return start.isYearMonth()
        ? new YearMonthIntervalType(start, end)
        : new DayTimeIntervalType(start, end);
  }

  static IntervalUnit unit(String name) {
    return IntervalUnit.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static DataType complex(ComplexDataTypeContext node) {
    if (node.LT() == null && node.NEQ() == null) {
      throw Condition.INCOMPLETE_TYPE_DEFINITION.error(
          "The type %s needs its parts in angle brackets, as in ARRAY<INT>.", node.getText());
    }
    if (node.ARRAY() != null) {
      return new ArrayType(type(node.dataType(0)));
    }
    if (node.MAP() != null) {
      return new MapType(type(node.dataType(0)), type(node.dataType(1)));
    }
    List<ComplexColTypeContext> fields =
        node.complexColTypeList() == null ? List.of() : node.complexColTypeList().complexColType();
    return new StructType(
        fields.stream()
            .map(
                field ->
                    new Field(
                        Tokens.identifier(field.errorCapturingIdentifier()),
                        type(field.dataType())))
            .toList());
  }

  private static DataType primitive(PrimitiveTypeContext node) {
    if (node.nonTrivialPrimitiveType() != null) {
      return parameterized(node.nonTrivialPrimitiveType());
    }
    return switch (node.getStart().getType()) {
      case SqlBaseParser.BOOLEAN -> Primitive.BOOLEAN;
      case SqlBaseParser.TINYINT, SqlBaseParser.BYTE -> Primitive.TINYINT;
      case SqlBaseParser.SMALLINT, SqlBaseParser.SHORT -> Primitive.SMALLINT;
      case SqlBaseParser.INT, SqlBaseParser.INTEGER -> Primitive.INT;
      case SqlBaseParser.BIGINT, SqlBaseParser.LONG -> Primitive.BIGINT;
      case SqlBaseParser.FLOAT, SqlBaseParser.REAL -> Primitive.FLOAT;
      case SqlBaseParser.DOUBLE -> Primitive.DOUBLE;
      case SqlBaseParser.DATE -> Primitive.DATE;
      case SqlBaseParser.BINARY -> Primitive.BINARY;
      case SqlBaseParser.VOID -> Primitive.NULL;
      default -> throw unsupported(node);
    };
  }

  private static DataType parameterized(NonTrivialPrimitiveTypeContext node) {
    checkCollation(node.collateClause());
    return switch (node.getStart().getType()) {
      case SqlBaseParser.STRING -> Primitive.STRING;
      case SqlBaseParser.CHAR, SqlBaseParser.CHARACTER ->
          bounded(node, BoundedStringType.Style.CHAR);
      case SqlBaseParser.VARCHAR -> bounded(node, BoundedStringType.Style.VARCHAR);
      case SqlBaseParser.DECIMAL, SqlBaseParser.DEC, SqlBaseParser.NUMERIC ->
          node.precision == null
              ? BARE_DECIMAL
              : new DecimalType(
                  Tokens.integer(node.precision),
                  node.scale == null ? 0 : Tokens.integer(node.scale));
      case SqlBaseParser.INTERVAL -> interval(node);
      case SqlBaseParser.TIMESTAMP, SqlBaseParser.TIMESTAMP_LTZ, SqlBaseParser.TIMESTAMP_NTZ ->
          timestamp(node);
      default -> throw unsupported(node);
    };
  }

  private static DataType bounded(
      NonTrivialPrimitiveTypeContext node, BoundedStringType.Style style) {
    if (node.length == null) {
      throw Condition.DATATYPE_MISSING_SIZE.error(
          "The type %s needs a length, as in %s(10).", style, style);
    }
    return new BoundedStringType(style, Tokens.integer(node.length));
  }

  private static DataType timestamp(NonTrivialPrimitiveTypeContext node) {
    if (node.precision != null && Tokens.integer(node.precision) != MICROSECOND_DIGITS) {
      throw Tokens.unsupported("A timestamp of another precision than microseconds", node);
    }
    boolean local = node.TIMESTAMP_NTZ() != null || node.withoutTimeZone() != null;
    return local ? Primitive.TIMESTAMP_NTZ : Primitive.TIMESTAMP;
  }

  private static DataType interval(NonTrivialPrimitiveTypeContext node) {
    Token from = node.fromYearMonth != null ? node.fromYearMonth : node.fromDayTime;
    if (from == null) {
      return Primitive.CALENDAR_INTERVAL;
    }
    IntervalUnit start = unit(from.getText());
    IntervalUnit end = node.to == null ? start : unit(node.to.getText());
    if (node.to != null && end.compareTo(start) <= 0) {
      throw unsupported(node);
    }
    return interval(start, end);
  }

  private static SluiceException unsupported(ParserRuleContext node) {
    return Condition.UNSUPPORTED_DATATYPE.error(
        "The type %s is not supported.", Tokens.source(node));
  }
}
