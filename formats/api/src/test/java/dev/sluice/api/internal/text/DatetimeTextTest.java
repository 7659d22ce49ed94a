package dev.sluice.api.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatetimeTextTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  @ParameterizedTest
  @CsvSource({
    "2020,2020-01-01",
    "2020-2,2020-02-01",
    "' 2020-2-9 noon',2020-02-09",
    "2020-02-09T,2020-02-09",
    "-0044-03-15,-0044-03-15",
    "+12345-01-01,+12345-01-01"
  })
  void readsDates(String text, String date) {
    assertThat(DatetimeText.formatDate(DatetimeText.parseDate(text))).isEqualTo(date);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "20-01-01",
        "2021-02-29",
        "2020-01 ,",
        "2020-01-011",
        "2020-01-01x",
        "20200101",
        "9999999-01-01"
      })
  void rejectsDates(String text) {
    assertThat(DatetimeText.parseDate(text)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "2020-07-01,2020-06-30 22:00:00",
    "2020-07-01T5,2020-07-01 03:00:00",
    "2020-07-01 5:6:7.1234569Z,2020-07-01 05:06:07.123456",
    "2020-07-01 05:06:07 -1:0,2020-07-01 06:06:07",
    "2020-07-01 05:06:07.5 PST,2020-07-01 12:06:07.5",
    "2020-03-29 02:30:00,2020-03-29 01:30:00",
    "2020-10-25 02:30:00,2020-10-25 00:30:00",
    "-290308-12-21 19:59:05.224192Z,-290308-12-21 19:59:05.224192"
  })
  void readsInstants(String text, String inUtc) {
    assertThat(
            DatetimeText.formatTimestamp(DatetimeText.parseTimestamp(text, PARIS), ZoneOffset.UTC))
        .isEqualTo(inUtc);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020-07-01T",
        "2020-07-01 24:00:00",
        "2020-07-01 05:06Z",
        "2020-07-01 05:06:07 Mars",
        "294248-01-01"
      })
  void rejectsInstants(String text) {
    assertThat(DatetimeText.parseTimestamp(text, PARIS)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "dd/MM/yy,31/01/24,2024-01-31 00:00:00",
    "h a,3 pm,1970-01-01 15:00:00",
    "yyyy DDD ss.SSS,2024 060 01.5,2024-02-29 00:00:01.5",
    "'yyyy''y''',2024y,2024-01-01 00:00:00"
  })
  void aPatternFillsInWhatItLacks(String pattern, String text, String time) {
    assertThat(
            DatetimeText.formatTimestampNtz(
                DatetimePattern.forParsing(pattern).parseTimestampNtz(text)))
        .isEqualTo(time);
  }

  @ParameterizedTest
  @CsvSource({
    "YYYY,INCONSISTENT_BEHAVIOR_CROSS_VERSION",
    "MMMMM,INCONSISTENT_BEHAVIOR_CROSS_VERSION",
    "yyyy B,INVALID_DATETIME_PATTERN",
    "qq,INVALID_DATETIME_PATTERN"
  })
  void aBadPatternIsRefused(String pattern, String condition) {
    assertThatThrownBy(() -> DatetimePattern.forParsing(pattern))
        .hasMessageStartingWith("[" + condition + "]");
  }
}
