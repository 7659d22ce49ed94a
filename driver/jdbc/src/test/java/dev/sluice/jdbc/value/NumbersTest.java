package dev.sluice.jdbc.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void aLargeFloatingPointNumberKeepsTheDigitsThatItsTextLeavesOut() throws SQLException {
    assertThat(Numbers.toInt(123_456_792f)).isEqualTo(123_456_792);
    assertThat(Numbers.toInt((float) Integer.MIN_VALUE)).isEqualTo(Integer.MIN_VALUE);
    assertThat(Numbers.toLong(0x1p62)).isEqualTo(1L << 62);
    assertThat(Numbers.toLong(-0x1p63)).isEqualTo(Long.MIN_VALUE);
    assertThatThrownBy(() -> Numbers.toLong(0x1p63)).hasMessageContaining("does not fit in a long");
  }

  @Test
  void theTextOfANumberNeverBecomesInfinity() {
    assertThatThrownBy(() -> Numbers.toDouble("1e400")).hasMessageContaining("does not fit");
    assertThatThrownBy(() -> Numbers.toFloat("-1e400")).hasMessageContaining("does not fit");
  }
}
