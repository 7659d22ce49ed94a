package dev.sluice.api.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValueTextTest {
  @Test
  void castAndShellSpellNestedValuesDifferently() {
    StructType type =
        StructType.of(
            new Field("m", new MapType(Primitive.INT, Primitive.STRING)),
            new Field("a", new ArrayType(YearMonthIntervalType.YEAR_TO_MONTH)));
    List<Object> value =
        List.of(new MapValue(List.of(2, 1), Arrays.asList("x", null)), List.of(-14));
    assertThat(ValueText.cast(value, type, ZoneOffset.UTC))
        .isEqualTo("{{2 -> x, 1 -> null}, [INTERVAL '-1-2' YEAR TO MONTH]}");
    assertThat(ValueText.shell(value, type, ZoneOffset.UTC))
        .isEqualTo("{\"m\":{1:null,2:\"x\"},\"a\":[-1-2]}");
  }

  @Test
  void onlyTheLenientCastDropsAFraction() {
    assertThat(ScalarText.parseLong("\t-12 ")).isEqualTo(-12);
    assertThat(ScalarText.parseLong("12.9")).isNull();
    assertThat(ScalarText.parseLongTruncating("12.9")).isEqualTo(12);
    assertThat(ScalarText.parseLongTruncating("1.2e1")).isNull();
  }

  @Test
  void aDecimalIsRoundedOrRefusedHoweverLargeItsExponent() {
    DecimalType type = new DecimalType(3, 1);
    assertThat(ScalarText.fit(new BigDecimal("0.05"), type)).isEqualTo("0.1");
    assertThat(ScalarText.fit(new BigDecimal("99.95"), type)).isNull();
    assertThat(ScalarText.fit(new BigDecimal("1e999999999"), type)).isNull();
    assertThat(ScalarText.fit(new BigDecimal("1e-999999999"), type)).isEqualTo("0.0");
  }
}
