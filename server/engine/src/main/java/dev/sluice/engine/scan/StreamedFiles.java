package dev.sluice.engine.scan;

import dev.sluice.api.internal.summary.FileSummary;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** What their footers and sizes say of the files that Java reads for a scan. */
final class StreamedFiles {
  private static final int BYTES_PER_VALUE = 8;
  private static final int FOOTERS_SAMPLED = 8;

  /** For smaller files, reading each footer ahead costs more than quicker arithmetic saves. */
  private static final long BYTES_WORTH_A_FOOTER = 4 << 20;

  private final List<DataFile> files;
  private final Function<DataFile, Optional<FileSummary>> footers;

  StreamedFiles(List<DataFile> files, Function<DataFile, Optional<FileSummary>> footers) {
    this.files = files;
    this.footers = footers;
  }

  long estimateRows(int columnCount) {
    List<DataFile> sample = files.subList(0, Math.min(files.size(), FOOTERS_SAMPLED));
    double rows = 0;
    for (DataFile file : sample) {
      long guess = file.entry().length() / BYTES_PER_VALUE / Math.max(1, columnCount);
      rows += footers.apply(file).map(FileSummary::rowCount).orElse(guess);
    }
    return (long) (rows / DataFile.totalBytes(sample) * DataFile.totalBytes(files));
  }

  /** The most digits that a decimal of the column has before the point, if that is known. */
  OptionalInt integerDigits(String column) {
    if (files.size() > FOOTERS_SAMPLED
        && DataFile.totalBytes(files) / files.size() < BYTES_WORTH_A_FOOTER) {
      return OptionalInt.empty();
    }
    int most = 0;
    for (DataFile file : files) {
      Optional<Integer> digits =
          footers.apply(file).map(footer -> footer.integerDigits().get(column));
      if (digits.isEmpty()) {
        return OptionalInt.empty();
      }
      most = Math.max(most, digits.get());
    }
    return OptionalInt.of(most);
  }
}
