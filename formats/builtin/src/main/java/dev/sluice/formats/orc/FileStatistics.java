package dev.sluice.formats.orc;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.orc.OrcFile;
import org.apache.orc.OrcProto.ColumnStatistics;
import org.apache.orc.OrcProto.DecimalStatistics;
import org.apache.orc.Reader;
import org.apache.orc.TypeDescription;

/** Reads from a file's statistics how large its values are. */
final class FileStatistics {
  /** The width of a decimal in a batch, which no other fixed width exceeds. */
  private static final int VALUE_BYTES = 16;

  private FileStatistics() {}

  /** About how many bytes the included columns of all rows take in batches. */
  static long decodedBytes(Reader file, boolean[] included) {
    List<ColumnStatistics> statistics = file.getOrcProtoFileStatistics();
    long bytes = 0;
    for (int id = 1; id < Math.min(included.length, statistics.size()); id++) {
      if (included[id]) {
        ColumnStatistics column = statistics.get(id);
        bytes += Math.max(file.getNumberOfRows(), column.getNumberOfValues()) * VALUE_BYTES;
        bytes += column.getStringStatistics().getSum() + column.getBinaryStatistics().getSum();
      }
    }
    return bytes;
  }

  /** The most digits before the point, of each top-level decimal that has bounds. */
  static Map<String, Integer> integerDigits(OpenFile file) throws IOException {
    // Earlier writers got the bounds of short decimals wrong.
    if (!file.reader().getWriterVersion().includes(OrcFile.WriterVersion.ORC_517)) {
      return Map.of();
    }
    List<ColumnStatistics> statistics = file.reader().getOrcProtoFileStatistics();
    TypeDescription root = file.root();
    Map<String, Integer> digits = new HashMap<>();
    for (int position = 0; position < root.getChildren().size(); position++) {
      int id = root.getChildren().get(position).getId();
      if (id < statistics.size()) {
        DecimalStatistics bounds = statistics.get(id).getDecimalStatistics();
        if (bounds.hasMinimum() && bounds.hasMaximum()) {
          int most =
              Math.max(integerDigits(bounds.getMinimum()), integerDigits(bounds.getMaximum()));
          digits.put(root.getFieldNames().get(position), most);
        }
      }
    }
    return digits;
  }

  /** A value that is read at a smaller scale may be rounded up to a further digit. */
  private static int integerDigits(String bound) {
    return new BigDecimal(bound).setScale(0, RoundingMode.UP).precision();
  }
}
