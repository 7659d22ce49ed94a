package dev.sluice.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.textual.PlainValues;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the shortcut reads, the general parser reads to the same value. */
class PlainValuesTest {
  private static final String DAMAGE = "0123456789-.: TZ+";

  static Stream<Arguments> columns() {
    return Stream.of(
        Arguments.of(Primitive.TINYINT, "-126"),
        Arguments.of(Primitive.INT, "2147483640"),
        Arguments.of(Primitive.BIGINT, "-922337203685477580"),
        Arguments.of(new DecimalType(6, 2), "-1234.56"),
        Arguments.of(new DecimalType(38, 10), "12345678.0123456789"),
        Arguments.of(Primitive.DOUBLE, "9007199.254740991"),
        Arguments.of(Primitive.DOUBLE, "-0.01"),
        Arguments.of(Primitive.DATE, "2024-02-29"),
        Arguments.of(Primitive.TIMESTAMP, "2024-03-31 02:30:59.123456"),
        Arguments.of(Primitive.TIMESTAMP, "1969-12-31T23:59:59.9Z"),
        Arguments.of(Primitive.TIMESTAMP_NTZ, "0001-01-01T20:00:00"));
  }

  @ParameterizedTest
  @MethodSource("columns")
  void agreesWithTheGeneralParser(DataType type, String example) {
    CsvValues values = new CsvValues(Options.NONE, ZoneId.of("Europe/Paris"));
    CsvValues.Shortcut shortcut = values.shortcut(type);
    Random random = new Random(3);
    int taken = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      String text = damaged(example, random);
      long bits = shortcut.read(text.getBytes(UTF_8), 0, text.length());
      if (bits != PlainValues.UNUSUAL) {
        assertThat(bits(values.parse(text, type))).as(text).isEqualTo(bits);
        taken++;
      }
    }
    assertThat(taken).isGreaterThan(500);
  }

  private static String damaged(String example, Random random) {
    StringBuilder text = new StringBuilder(example);
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(text.length());
      String letter = String.valueOf(DAMAGE.charAt(random.nextInt(DAMAGE.length())));
      text.replace(at, at + random.nextInt(2), random.nextInt(4) == 0 ? "" : letter);
    }
    return text.toString();
  }

  private static Long bits(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.unscaledValue().longValueExact();
    }
    if (value instanceof Double number) {
      return Double.doubleToRawLongBits(number);
    }
    return value == null ? null : Long.valueOf(((Number) value).longValue());
  }
}
