package dev.sluice.formats.textual;

import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.formats.columnar.Damage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Examines the whole of some files, a few megabytes at a time, on all cores. */
public final class Splits {
  private static final long SPLIT_BYTES = 8 << 20;

  private Splits() {}

  /** What is learned from one split. The context drops warnings, since reading repeats them. */
  @FunctionalInterface
  public interface Examination<T> {
    T of(FileSplit split, SourceContext quiet) throws IOException;
  }

  /** Merges the findings in the order of the files. Empty if there are no files. */
  public static <T> Optional<T> examine(
      FileFormat format,
      List<InputFile> files,
      SourceContext context,
      Examination<T> examination,
      BinaryOperator<T> merge)
      throws IOException {
    List<FileSplit> splits = files.stream().flatMap(file -> of(format, file, context)).toList();
    SourceContext quiet =
        new SourceContext(
            context.options(),
            context.settings(),
            context.zone(),
            context.allocator(),
            message -> {});
    List<T> findings = new ArrayList<>();
    // A round ends before a failure is thrown, so that no thread still reads after this returns.
    int roundSize = 4 * Runtime.getRuntime().availableProcessors();
    for (int first = 0; first < splits.size(); first += roundSize) {
      List<Damage.Work<T>> outcomes =
          splits.subList(first, Math.min(splits.size(), first + roundSize)).parallelStream()
              .map(split -> attempt(() -> examination.of(split, quiet)))
              .toList();
      for (Damage.Work<T> outcome : outcomes) {
        T found = outcome.run();
        findings.add(findings.isEmpty() ? found : merge.apply(findings.remove(0), found));
      }
    }
    return findings.stream().findFirst();
  }

  private static <T> Damage.Work<T> attempt(Damage.Work<T> work) {
    try {
      T found = work.run();
      return () -> found;
    } catch (IOException | RuntimeException e) {
      return () -> {
        throw e;
      };
    }
  }

  private static Stream<FileSplit> of(FileFormat format, InputFile file, SourceContext context) {
    long length = file.entry().length();
    if (length <= SPLIT_BYTES || !format.isSplittable(file, context)) {
      return Stream.of(FileSplit.whole(file));
    }
    return LongStream.iterate(0, start -> start < length, start -> start + SPLIT_BYTES)
        .mapToObj(start -> new FileSplit(file, start, Math.min(SPLIT_BYTES, length - start)));
  }
}
