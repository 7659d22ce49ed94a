package dev.sluice.jdbc.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Random;
import java.util.TimeZone;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class LegacyTimeTest {
  @Test
  void agreesWithTheJdkInEveryZoneAndComesBack() {
    Random random = new Random(11);
    TimeZone before = TimeZone.getDefault();
    try {
      for (String id : new TreeSet<>(ZoneId.getAvailableZoneIds())) {
        TimeZone zone = TimeZone.getTimeZone(id);
        TimeZone.setDefault(zone);
        for (int round = 0; round < 20; round++) {
          LocalDate day =
              LocalDate.ofYearDay(
                  round % 2 == 0 ? random.nextInt(1, 1582) : random.nextInt(1583, 2100),
                  random.nextInt(1, 366));
          assertThat(LegacyTime.toDate(day, zone))
              .as("%s in %s", day, id)
              .isEqualTo(Date.valueOf(day));
          Instant instant = day.atTime(12, 0, 0, 1000).atZone(zone.toZoneId()).toInstant();
          Timestamp timestamp = LegacyTime.toTimestamp(instant, zone);
          assertThat(LegacyTime.toInstant(timestamp, zone))
              .as("%s in %s", day, id)
              .isEqualTo(instant);
        }
      }
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @Test
  void aDayBeforeTheCommonEraKeepsItsEra() {
    TimeZone utc = TimeZone.getTimeZone("UTC");
    LocalDate ides = LocalDate.of(-43, 3, 15);
    assertThat(LegacyTime.toLocalDate(LegacyTime.toDate(ides, utc), utc)).isEqualTo(ides);
  }
}
