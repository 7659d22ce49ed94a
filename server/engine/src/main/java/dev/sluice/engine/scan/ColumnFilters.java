package dev.sluice.engine.scan;

import dev.sluice.api.error.SluiceException;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.ColumnFilter.Operator;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Restates a scan's conditions in the simple terms that sources and the metastore understand. */
final class ColumnFilters {
  private static final Map<String, Operator> OPERATORS =
      Map.of(
          "=",
          Operator.EQUAL,
          "<=>",
          Operator.EQUAL,
          "!=",
          Operator.NOT_EQUAL,
          "<>",
          Operator.NOT_EQUAL,
          "<",
          Operator.LESS,
          "<=",
          Operator.LESS_OR_EQUAL,
          ">",
          Operator.GREATER,
          ">=",
          Operator.GREATER_OR_EQUAL);

  private final Map<Column, Field> fields;
  private final Binder binder;

  /**
   * @param fields the columns that may be tested
   */
  ColumnFilters(Map<Column, Field> fields, Binder binder) {
    this.fields = fields;
    this.binder = binder;
  }

  static Map<Column, Field> fieldsOf(Plan.Scan scan, StructType columns, Predicate<Field> wanted) {
    Map<Column, Field> fields = new HashMap<>();
    for (int index = 0; index < columns.size(); index++) {
      if (wanted.test(columns.field(index))) {
        fields.put(scan.output().get(index), columns.field(index));
      }
    }
    return fields;
  }

  List<ColumnFilter> convert(List<Expr> conditions) {
    return conditions.stream().flatMap(condition -> convert(condition).stream()).toList();
  }

  /** A filter that passes exactly the rows for which the condition is true, if there is one. */
  Optional<ColumnFilter> convert(Expr condition) {
    if (!(condition instanceof Expr.Call call) || call.arguments().isEmpty()) {
      return field(condition)
          .map(column -> new ColumnFilter.Comparison(column, Operator.EQUAL, true));
    }
    List<Expr> arguments = call.arguments();
    return switch (call.function().name()) {
      case "and" -> all(arguments).map(ColumnFilter.And::new);
      case "or" -> all(arguments).map(ColumnFilter.Or::new);
      case "isnull" -> field(arguments.get(0)).map(ColumnFilter.IsNull::new);
      case "isnotnull" -> field(arguments.get(0)).map(ColumnFilter.IsNotNull::new);
      case "in" -> in(arguments.get(0), arguments.subList(1, arguments.size()));
      default ->
          Optional.ofNullable(OPERATORS.get(call.function().name()))
              .flatMap(
                  operator ->
                      comparison(arguments.get(0), operator, arguments.get(1))
                          .or(
                              () ->
                                  comparison(
                                      arguments.get(1), mirrored(operator), arguments.get(0))));
    };
  }

  private Optional<List<ColumnFilter>> all(List<Expr> conditions) {
    List<ColumnFilter> filters = convert(conditions);
    return filters.size() == conditions.size() ? Optional.of(filters) : Optional.empty();
  }

  private Optional<ColumnFilter> comparison(Expr tested, Operator operator, Expr constant) {
    return field(tested)
        .flatMap(
            column ->
                value(constant, column.type())
                    .map(value -> new ColumnFilter.Comparison(column, operator, value)));
  }

  private Optional<ColumnFilter> in(Expr tested, List<Expr> constants) {
    return field(tested)
        .flatMap(
            column -> {
              List<Expr> candidates =
                  constants.stream()
                      .filter(
                          constant ->
                              !(constant instanceof Literal literal && literal.value() == null))
                      .toList();
              List<Object> values =
                  candidates.stream()
                      .flatMap(constant -> value(constant, column.type()).stream())
                      .toList();
              return values.size() == candidates.size() && !values.isEmpty()
                  ? Optional.of(new ColumnFilter.In(column, values))
                  : Optional.empty();
            });
  }

  /** The column itself, or the column under a cast that changes none of its values. */
  private Optional<Field> field(Expr expr) {
    if (expr instanceof Expr.Cast cast && widens(cast.value().type(), cast.type())) {
      return field(cast.value());
    }
    return expr instanceof Column column && !column.type().isNested()
        ? Optional.ofNullable(fields.get(column))
        : Optional.empty();
  }

  private Optional<Object> value(Expr constant, DataType type) {
    if (constant instanceof Expr.Cast cast && widens(cast.value().type(), cast.type())) {
      return value(cast.value(), type);
    }
    Optional<Object> value;
    try {
      value = binder.constant(constant).map(Literal::value);
    } catch (SluiceException e) {
      // The query raises this itself, if any row gets as far as the condition.
      return Optional.empty();
    }
    return constant.type().equals(type) ? value : value.flatMap(number -> exactly(number, type));
  }

  private static Optional<Object> exactly(Object number, DataType type) {
    try {
      BigDecimal exact = new BigDecimal(number.toString());
      return switch (type.kind()) {
        case TINYINT -> Optional.of(exact.byteValueExact());
        case SMALLINT -> Optional.of(exact.shortValueExact());
        case INT -> Optional.of(exact.intValueExact());
        case BIGINT -> Optional.of(exact.longValueExact());
        case DECIMAL -> {
          DecimalType decimal = (DecimalType) type;
          BigDecimal scaled = exact.setScale(decimal.scale(), RoundingMode.UNNECESSARY);
          yield scaled.precision() <= decimal.precision() ? Optional.of(scaled) : Optional.empty();
        }
        default -> Optional.empty();
      };
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  private static boolean widens(DataType from, DataType to) {
    if (from.isIntegral() && to.isIntegral()) {
      return from.kind().compareTo(to.kind()) <= 0;
    }
    if (!(to instanceof DecimalType wide)) {
      return false;
    }
    return switch (from.kind()) {
      case TINYINT -> wide.integerDigits() >= 3;
      case SMALLINT -> wide.integerDigits() >= 5;
      case INT -> wide.integerDigits() >= 10;
      case BIGINT -> wide.integerDigits() >= 19;
      case DECIMAL ->
          wide.integerDigits() >= ((DecimalType) from).integerDigits()
              && wide.scale() >= ((DecimalType) from).scale();
      default -> false;
    };
  }

  private static Operator mirrored(Operator operator) {
    return switch (operator) {
      case EQUAL, NOT_EQUAL -> operator;
      case LESS -> Operator.GREATER;
      case LESS_OR_EQUAL -> Operator.GREATER_OR_EQUAL;
      case GREATER -> Operator.LESS;
      case GREATER_OR_EQUAL -> Operator.LESS_OR_EQUAL;
    };
  }
}
