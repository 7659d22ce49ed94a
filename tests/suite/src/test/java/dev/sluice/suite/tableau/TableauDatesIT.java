package dev.sluice.suite.tableau;

import static dev.sluice.suite.tableau.Taco.DIALECT;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.time.temporal.TemporalUnit;
import java.time.temporal.WeekFields;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** Holds each date function of the dialect, with each date part, to java.time. */
class TableauDatesIT extends WithSession {
  private static final DateTimeFormatter TEXT = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");
  private static final LocalDateTime ORIGIN = LocalDateTime.parse("2020-12-31T23:59:59");

  /** Every fifth day of seven years, so each weekday meets a new year and a 53rd week. */
  private static final int MOMENTS = 520;

  private static final int STEP_SECONDS = 5 * 86_400 + 3661;
  private static final LocalDateTime FIRST = LocalDateTime.parse("2015-12-27T00:00:00");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year",
        "quarter",
        "month",
        "week",
        "weekday",
        "dayofyear",
        "day",
        "hour",
        "minute",
        "second",
        "iso-year",
        "iso-quarter",
        "iso-week",
        "iso-weekday"
      })
  void withWeeksFromSunday(String part) throws SQLException {
    checkAllButAdding(new Part(part, DayOfWeek.SUNDAY), List.of());
    Part unit = new Part(part, DayOfWeek.SUNDAY);
    check("DATEADD", part, List.of("-3L", "t"), moment -> TEXT.format(unit.add(moment, -3)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 6})
  void withWeeksFromAnotherDay(int daysAfterSunday) throws SQLException {
    checkAllButAdding(
        new Part("week", DayOfWeek.SUNDAY.plus(daysAfterSunday)),
        List.of(String.valueOf(daysAfterSunday)));
  }

  @Test
  void eachTokenOfAPatternIsParsed() throws SQLException {
    LocalDateTime moment = LocalDateTime.parse("2024-11-23T16:35:46.123456");
    String template = template("DATEPARSE", 2, "");
    for (Element token : Taco.all(DIALECT, "token")) {
      String key = token.getAttribute("key");
      DateTimeFormatter format = DateTimeFormatter.ofPattern(key, Locale.US);
      // An hour of the half day needs to be told which half.
      String tail = key.startsWith("h") ? " a" : "";
      String text = format.format(moment.atZone(ZoneOffset.UTC));
      String call =
          Taco.expand(
              template,
              List.of(
                  "'" + token.getAttribute("value") + tail + "'",
                  "'" + text + tail.replace("a", "PM") + "'"));
      LocalDateTime parsed = LocalDateTime.parse(column("SELECT " + call).get(0).replace(' ', 'T'));
      assertThat(format.format(parsed.atZone(ZoneOffset.UTC))).as(call).isEqualTo(text);
    }
    assertThat(column("SELECT " + Taco.expand(template, List.of("'yyyy'", "'soon'"))))
        .containsExactly("NULL");
  }

  private void checkAllButAdding(Part part, List<String> weekStart) throws SQLException {
    List<String> one = Stream.concat(Stream.of("t"), weekStart.stream()).toList();
    List<String> two =
        Stream.concat(Stream.of("TIMESTAMP '" + TEXT.format(ORIGIN) + "'"), one.stream()).toList();
    check("DATEPART", part.name(), one, part::of);
    check("DATENAME", part.name(), one, part::nameOf);
    check("DATETRUNC", part.name(), one, moment -> TEXT.format(part.truncate(moment)));
    check("DATEDIFF", part.name(), two, moment -> part.boundariesBetween(ORIGIN, moment));
  }

  private void check(
      String function,
      String part,
      List<String> arguments,
      Function<LocalDateTime, Object> expected)
      throws SQLException {
    List<String> all =
        Stream.concat(Stream.of(spelling(function, part)), arguments.stream()).toList();
    String call = Taco.expand(template(function, all.size(), part), all);
    String query =
        "SELECT %s FROM (SELECT id, timestamp_seconds(%d + id * %d) AS t FROM range(%d)) ORDER BY id"
            .formatted(call, FIRST.toEpochSecond(ZoneOffset.UTC), STEP_SECONDS, MOMENTS);
    assertThat(column(query))
        .as(call)
        .isEqualTo(
            LongStream.range(0, MOMENTS)
                .mapToObj(step -> expected.apply(FIRST.plusSeconds(step * STEP_SECONDS)).toString())
                .toList());
  }

  /** The part's own formula, or else the general one. */
  private static String template(String function, int argumentCount, String part) {
    return Taco.all(DIALECT, "date-function").stream()
        .filter(element -> element.getAttribute("name").equals(function))
        .filter(element -> Taco.all(element, "argument").size() == argumentCount)
        .flatMap(element -> Taco.all(element, "formula").stream())
        .filter(formula -> List.of("", part).contains(formula.getAttribute("part")))
        .max(Comparator.comparing(formula -> formula.getAttribute("part")))
        .orElseThrow()
        .getTextContent();
  }

  /** How the function's group spells the part. The first group is for all other functions. */
  private static String spelling(String function, String part) {
    List<Element> groups = Taco.all(DIALECT, "date-part-group");
    Element group =
        groups.stream()
            .filter(each -> Taco.attributes(each, "date-function", "name").contains(function))
            .findFirst()
            .orElse(groups.get(0));
    int index = Taco.attributes(group, "part", "name").indexOf(part);
    return index < 0 ? "no spelling" : Taco.attributes(group, "part", "value").get(index);
  }

  private record Part(String name, DayOfWeek weekStart) {
    int of(LocalDateTime moment) {
      int isoWeek = moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      return switch (name) {
        case "year" -> moment.getYear();
        case "quarter" -> moment.get(IsoFields.QUARTER_OF_YEAR);
        case "month" -> moment.getMonthValue();
        case "week" -> moment.get(WeekFields.of(weekStart, 1).weekOfYear());
        case "weekday" -> moment.get(WeekFields.SUNDAY_START.dayOfWeek());
        case "dayofyear" -> moment.getDayOfYear();
        case "day" -> moment.getDayOfMonth();
        case "hour" -> moment.getHour();
        case "minute" -> moment.getMinute();
        case "second" -> moment.getSecond();
        case "iso-year" -> moment.get(IsoFields.WEEK_BASED_YEAR);
        case "iso-quarter" -> Math.min(4, (isoWeek - 1) / 13 + 1);
        case "iso-week" -> isoWeek;
        default -> moment.getDayOfWeek().getValue();
      };
    }

    Object nameOf(LocalDateTime moment) {
      return switch (name) {
        case "month" -> moment.getMonth().getDisplayName(TextStyle.FULL, Locale.US);
        case "weekday" -> moment.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.US);
        default -> of(moment);
      };
    }

    LocalDateTime add(LocalDateTime moment, long count) {
      return moment.plus(count, unit());
    }

    LocalDateTime truncate(LocalDateTime moment) {
      LocalDateTime day = moment.truncatedTo(ChronoUnit.DAYS);
      LocalDateTime monday = day.with(DayOfWeek.MONDAY);
      return switch (name) {
        case "year" -> day.withDayOfYear(1);
        case "quarter" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
        case "month" -> day.withDayOfMonth(1);
        case "week" -> day.with(TemporalAdjusters.previousOrSame(weekStart));
        case "iso-year" -> monday.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1);
        case "iso-quarter" -> monday.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, of(moment) * 13L - 12);
        case "iso-week" -> monday;
        default -> moment.truncatedTo(unit());
      };
    }

    long boundariesBetween(LocalDateTime from, LocalDateTime to) {
      int isoYears = to.get(IsoFields.WEEK_BASED_YEAR) - from.get(IsoFields.WEEK_BASED_YEAR);
      return switch (name) {
        case "iso-year" -> isoYears;
        case "iso-quarter" -> 4L * isoYears + of(to) - of(from);
        default -> unit().between(truncate(from), truncate(to));
      };
    }

    private TemporalUnit unit() {
      return switch (name.replace("iso-", "")) {
        case "year" -> ChronoUnit.YEARS;
        case "quarter" -> IsoFields.QUARTER_YEARS;
        case "month" -> ChronoUnit.MONTHS;
        case "week" -> ChronoUnit.WEEKS;
        case "hour" -> ChronoUnit.HOURS;
        case "minute" -> ChronoUnit.MINUTES;
        case "second" -> ChronoUnit.SECONDS;
        default -> ChronoUnit.DAYS;
      };
    }
  }
}
