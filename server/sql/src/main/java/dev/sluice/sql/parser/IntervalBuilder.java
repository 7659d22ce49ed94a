package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.IntervalParser;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ErrorCapturingMultiUnitsIntervalContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IntervalContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IntervalValueContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.MultiUnitsIntervalContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnitToUnitIntervalContext;

/** Adapts interval literals. The units that are written decide the type. */
final class IntervalBuilder {
  private static final Pattern UNIT =
      Pattern.compile("(?i)\\b(year|month|week|day|hour|minute|(?:milli|micro)?second)s?\\b");

  private IntervalBuilder() {}

  static Expression.IntervalConstant interval(IntervalContext node) {
    ErrorCapturingMultiUnitsIntervalContext units = node.errorCapturingMultiUnitsInterval();
    ParserRuleContext body = units != null ? units : node.errorCapturingUnitToUnitInterval();
    if (body.getChildCount() > 1) {
      throw Condition.INVALID_INTERVAL_FORMAT.error(
          "An interval with TO cannot have further units.");
    }
    Position position = Tokens.position(node);
    if (units != null) {
      String text = text(units.body);
      return ofUnits(text, IntervalParser.calendar(text), position);
    }
    Literal range = ofRange(node.errorCapturingUnitToUnitInterval().body);
    return new Expression.IntervalConstant(asCalendar(range), Optional.of(range), position);
  }

  /** Reads text such as {@code 1 day 2 hours}. */
  static Expression.IntervalConstant ofText(String text, Position position) {
    CalendarInterval value;
    try {
      value = IntervalParser.calendar(text);
    } catch (SluiceException e) {
      throw new SluiceException(Condition.INVALID_TYPED_LITERAL, e.detail()).causedBy(e);
    }
    return ofUnits(text, value, position);
  }

  private static CalendarInterval asCalendar(Literal range) {
    long count = ((Number) Objects.requireNonNull(range.value())).longValue();
    return range.type() instanceof YearMonthIntervalType
        ? new CalendarInterval((int) count, 0, 0)
        : new CalendarInterval(
            0, (int) (count / Epoch.MICROS_PER_DAY), count % Epoch.MICROS_PER_DAY);
  }

  private static Expression.IntervalConstant ofUnits(
      String text, CalendarInterval value, Position position) {
    return new Expression.IntervalConstant(value, asAnsi(text, value), position);
  }

  private static Optional<Literal> asAnsi(String text, CalendarInterval value) {
    List<IntervalUnit> units =
        UNIT.matcher(text).results().map(match -> field(match.group(1))).sorted().toList();
    IntervalUnit start = units.get(0);
    IntervalUnit end = units.get(units.size() - 1);
    if (start.isYearMonth() != end.isYearMonth()) {
      return Optional.empty();
    }
    if (start.isYearMonth()) {
      return Optional.of(new Literal(value.months(), TypeBuilder.interval(start, end)));
    }
    try {
      long micros =
          Math.addExact(Math.multiplyExact(value.days(), IntervalUnit.DAY.size()), value.micros());
      return Optional.of(new Literal(micros, TypeBuilder.interval(start, end)));
    } catch (ArithmeticException e) {
      throw Condition.INTERVAL_ARITHMETIC_OVERFLOW
          .error("The interval '%s' is too long.", text)
          .causedBy(e);
    }
  }

  private static String text(MultiUnitsIntervalContext node) {
    StringJoiner text = new StringJoiner(" ");
    for (int index = 0; index < node.unit.size(); index++) {
      IntervalValueContext value = node.intervalValue(index);
      String number = value.stringLit() == null ? value.getText() : signed(value);
      if (number.chars().anyMatch(Character::isLetter)) {
        throw Condition.INVALID_INTERVAL_FORMAT.error(
            "The amount '%s' before a unit must be a number.", number);
      }
      text.add(number).add(node.unit.get(index).getText());
    }
    return text.toString();
  }

  private static Literal ofRange(UnitToUnitIntervalContext node) {
    IntervalUnit start = TypeBuilder.unit(node.from.getText());
    IntervalUnit end = TypeBuilder.unit(node.to.getText());
    if (node.value.stringLit() == null
        || start.compareTo(end) >= 0
        || start.isYearMonth() != end.isYearMonth()) {
      throw Condition.INVALID_INTERVAL_FORMAT.error(
          "An interval with TO takes a string, and goes from a larger unit to a smaller one of its"
              + " kind.");
    }
    DataType type = TypeBuilder.interval(start, end);
    String text = signed(node.value);
    return type instanceof YearMonthIntervalType months
        ? new Literal(IntervalParser.yearMonth(text, months), type)
        : new Literal(IntervalParser.dayTime(text, (DayTimeIntervalType) type), type);
  }

  private static String signed(IntervalValueContext value) {
    String text = Tokens.string(value.stringLit());
    if (value.MINUS() == null) {
      return text;
    }
    return text.startsWith("-") ? text.substring(1) : "-" + text;
  }

  private static IntervalUnit field(String unit) {
    return switch (Names.fold(unit)) {
      case "week" -> IntervalUnit.DAY;
      case "millisecond", "microsecond" -> IntervalUnit.SECOND;
      default -> TypeBuilder.unit(unit);
    };
  }
}
