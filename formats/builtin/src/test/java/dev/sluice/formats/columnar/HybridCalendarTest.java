package dev.sluice.formats.columnar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.internal.text.Epoch;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HybridCalendarTest {
  /** The second date is what the day count of the first means in the Gregorian calendar. */
  @ParameterizedTest
  @CsvSource({
    "0001-01-01, 0000-12-30",
    "1066-10-14, 1066-10-20",
    "1582-10-04, 1582-10-14",
    "1582-10-15, 1582-10-15",
    "-0044-03-15, -0044-03-13"
  })
  void keepsTheDateThatIsShown(LocalDate shown, LocalDate stored) {
    assertThat(HybridCalendar.toGregorianDays(stored.toEpochDay())).isEqualTo(shown.toEpochDay());
    assertThat(HybridCalendar.fromGregorianDays(shown.toEpochDay())).isEqualTo(stored.toEpochDay());
  }

  @Test
  void movesDaysThatOneCalendarLacksForward() {
    long skipped = LocalDate.of(1582, 10, 10).toEpochDay();
    long julianLeapDay = LocalDate.of(1000, 3, 6).toEpochDay();

    assertThat(HybridCalendar.fromGregorianDays(skipped))
        .isEqualTo(HybridCalendar.FIRST_COMMON_DAY);
    assertThat(HybridCalendar.toGregorianDays(julianLeapDay))
        .isEqualTo(LocalDate.of(1000, 3, 1).toEpochDay());
  }

  @Test
  void keepsTheTimeOfDayInTheWritersZone() {
    ZoneId zone = ZoneId.of("America/Los_Angeles");
    long micros = Epoch.micros(LocalDateTime.of(1001, 1, 1, 1, 2, 3, 456_789_000), zone);

    long stored = HybridCalendar.fromGregorianMicros(micros, zone);

    // The older calendar has standard time, -08:00, where the newer has local mean time.
    assertThat(Epoch.instant(stored)).isEqualTo("1001-01-07T09:02:03.456789Z");
    assertThat(HybridCalendar.toGregorianMicros(stored, zone)).isEqualTo(micros);
  }
}
