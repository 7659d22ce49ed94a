package dev.sluice.formats.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;

/** How large a file's decimals are, by its statistics. */
final class DecimalBounds {
  private DecimalBounds() {}

  /** The most digits before the point, of each top-level decimal that has bounds throughout. */
  static Map<String, Integer> integerDigits(Footer footer) {
    Map<String, Integer> digits = new HashMap<>();
    for (FileColumn column : footer.root().fields()) {
      if (column instanceof FileColumn.Leaf leaf
          && leaf.stored().getLogicalTypeAnnotation()
              instanceof DecimalLogicalTypeAnnotation type) {
        greatest(footer, leaf)
            .map(unscaled -> new BigDecimal(unscaled).precision() - type.getScale())
            .ifPresent(count -> digits.put(leaf.name(), Math.max(0, count)));
      }
    }
    return digits;
  }

  private static Optional<BigInteger> greatest(Footer footer, FileColumn.Leaf leaf) {
    BigInteger greatest = BigInteger.ZERO;
    for (BlockMetaData rowGroup : footer.metadata().getBlocks()) {
      Statistics<?> bounds = rowGroup.getColumns().get(leaf.ordinal()).getStatistics();
      if (bounds == null || !bounds.hasNonNullValue()) {
        return Optional.empty();
      }
      greatest =
          greatest.max(magnitude(bounds.genericGetMin())).max(magnitude(bounds.genericGetMax()));
    }
    return Optional.of(greatest);
  }

  private static BigInteger magnitude(Object bound) {
    if (bound instanceof Binary bytes) {
      return bytes.length() == 0 ? BigInteger.ZERO : new BigInteger(bytes.getBytes()).abs();
    }
    return BigInteger.valueOf(((Number) bound).longValue()).abs();
  }
}
