package dev.sluice.api.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.YearMonthIntervalType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalTextTest {
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "DAY,SECOND,-1 2:3:4.5,INTERVAL '-1 02:03:04.5' DAY TO SECOND",
        "DAY,SECOND,-106751991 04:00:54.775808,INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND",
        "HOUR,MINUTE,interval -'-100:5' hour to minute,INTERVAL '100:05' HOUR TO MINUTE",
        "SECOND,SECOND,+1.123456789,INTERVAL '01.123456' SECOND"
      })
  void dayTimeIntervalsGoBothWays(
      IntervalUnit start, IntervalUnit end, String text, String literal) {
    DayTimeIntervalType type = new DayTimeIntervalType(start, end);
    long micros = IntervalParser.dayTime(text, type);
    assertThat(IntervalText.dayTime(micros, type)).isEqualTo(literal);
    assertThat(IntervalParser.dayTime(literal, type)).isEqualTo(micros);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1-12", "1-2-3", "178956970-8", "INTERVAL '1' YEAR", ""})
  void aYearMonthIntervalMustFitItsType(String text) {
    assertThatThrownBy(() -> IntervalParser.yearMonth(text, YearMonthIntervalType.YEAR_TO_MONTH))
        .hasMessageStartingWith("[INVALID_INTERVAL_FORMAT]");
  }

  @Test
  void theUnitsOfACalendarIntervalAddUp() {
    CalendarInterval interval =
        IntervalParser.calendar("Interval 14 months - 1 week 90 minutes .5 second 1 millisecond");
    assertThat(IntervalText.calendar(interval))
        .isEqualTo("1 years 2 months -7 days 1 hours 30 minutes 0.501 seconds");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "interval", "1", "1day", "1.5 days", "1 fortnight", "2147483648 days"})
  void aCalendarIntervalNeedsWholeUnits(String text) {
    assertThatThrownBy(() -> IntervalParser.calendar(text))
        .hasMessageStartingWith("[INVALID_INTERVAL_FORMAT]");
  }
}
