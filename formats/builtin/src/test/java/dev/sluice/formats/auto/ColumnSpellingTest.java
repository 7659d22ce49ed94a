package dev.sluice.formats.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.formats.TextFixture;
import dev.sluice.formats.TextHarness;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The type and the values that a column of a saved file gets. A tilde stands between values. */
class ColumnSpellingTest extends TextFixture {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              1 ~ -2147483648                        | int           | 1 ~ -2147483648
              1 ~ 2147483648                         | bigint        | 1 ~ 2147483648
              1 ~ 12345678901234567890123            | decimal(23,0) | 1 ~ 12345678901234567890123
              0.5 ~ 9007199254740993                 | decimal(17,1) | 0.5 ~ 9007199254740993.0
              0.30000000000000004 ~ 1e3 ~ NaN ~ -inf | double        | 0.30000000000000004 ~ 1000.0 ~ NaN ~ -Infinity
              1.234 ~ 5.678                          | double        | 1.234 ~ 5.678
              1,234.5 ~ 12,000                       | double        | 1234.5 ~ 12000.0
              1.234,5 ~ 12.000                       | double        | 1234.5 ~ 12000.0
              1 234,5 ~ ,5                           | double        | 1234.5 ~ 0.5
              1'234.5 ~ 1                            | double        | 1234.5 ~ 1.0
              1,234,567 ~ 1,000                      | int           | 1234567 ~ 1000
              13.010.112 ~ 1.633.595                 | int           | 13010112 ~ 1633595
          (12) ~ 3- ~ −4 ~ ５ ~ +6               | int           | -12 ~ -3 ~ -4 ~ 5 ~ 6
              TRUE ~ false                           | boolean       | true ~ false
              31.01.2024 ~ 1.2.2024                  | date          | 2024-01-31 ~ 2024-02-01
              1/31/2024 ~ 1/2/2024                   | date          | 2024-01-31 ~ 2024-01-02
              2024/01/31 ~ 2 Feb 2024 ~ May 3, 2024  | date          | 2024-01-31 ~ 2024-02-02 ~ 2024-05-03
              1/31/2024 12:05 AM ~ 2/1/2024          | timestamp     | 2024-01-31 00:05:00 ~ 2024-02-01 00:00:00
              2024-01-31T10:00:00.5+01:00            | timestamp     | 2024-01-31 09:00:00.5
              80331 ~ 01067                          | string        | 80331 ~ 01067
              +4930123456 ~ 5                        | string        | +4930123456 ~ 5
              10:30 ~ 11:45                          | string        | 10:30 ~ 11:45
              2024-01 ~ 2024-02                      | string        | 2024-01 ~ 2024-02
              1d ~ 2f ~ 0x1p3                        | string        | 1d ~ 2f ~ 0x1p3
          """)
  void isReadWithoutAWarning(String written, String type, String values) throws IOException {
    assertThat(read(written))
        .isEqualTo(new TextHarness.Table("k int, v " + type, rows(values), List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          01/02/2024 ~ 03/04/2024           | `dateFormat`
          01/02/2024 10:00                  | `timestampFormat`
          31/01/24 ~ 01/02/24               | `dateFormat`
          31/01/2024 ~ 01/31/2024           | '01/31/2024' is not a date
          2024-01-31 ~ 2024-02-30           | '2024-02-30' is not a date
          1,234 ~ 5                         | `locale`
          192.168.100.200 ~ 192.168.100.201 | `locale`
          1 ~ n/a ~ 3                       | `nullValue`
          12 kg ~ 3 kg                      | unit
          """)
  void staysTextWithAWarning(String written, String hint) throws IOException {
    TextHarness.Table table = read(written);
    assertThat(table.columns()).isEqualTo("k int, v string");
    assertThat(table.rows()).isEqualTo(rows(written));
    assertThat(table.warnings()).singleElement().asString().contains("`v`", hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          01/02/2024       | dateFormat      | d/M/yyyy      | 2024-02-01
          01/02/24         | dateFormat      | M/d/yy        | 2024-01-02
          01/02/2024 10:00 | timestampFormat | d/M/yyyy H:mm | 2024-02-01 10:00:00
          1,234            | locale          | de-DE         | 1.234
          1,234            | locale          | en-US         | 1234
          1.234            | locale          | de-DE         | 1234
          1 ~ n/a          | nullValue       | n/a           | 1 ~ NULL
          """)
  void theOptionThatAWarningNamesSettlesIt(
      String written, String option, String value, String values) throws IOException {
    TextHarness.Table table = read(written, option, value);
    assertThat(table.rows()).isEqualTo(rows(values));
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void otherColumnsShowWhichMarkIsDecimal() throws IOException {
    assertThat(harness.read(new AutoSource(), harness.file("t.csv", "a;b\n1.234;4,5\n")).rows())
        .containsExactly("1234|4.5");
    assertThat(harness.read(new AutoSource(), harness.file("t.csv", "a;b\n1,234;4.5\n")).rows())
        .containsExactly("1234|4.5");
  }

  @Test
  void aValueFarDownWidensTheType() throws IOException {
    TextHarness.Table table =
        harness.read(
            new AutoSource(),
            harness.file("t.csv", "a,b\n" + "1,2\n".repeat(100_000) + "1.5,lots\n"));
    assertThat(table.columns()).isEqualTo("a double, b string");
    assertThat(table.rows()).endsWith("1.5|lots");
    assertThat(table.warnings()).singleElement().asString().contains("'lots' is not a number");
  }

  private TextHarness.Table read(String values, String... options) throws IOException {
    return harness.read(
        new AutoSource(),
        harness.file("t.tsv", "k\tv\n" + String.join("\n", rows(values)).replace('|', '\t')),
        options);
  }

  private static List<String> rows(String values) {
    return Stream.of(values.split(" ~ ")).map(value -> "1|" + value).toList();
  }
}
