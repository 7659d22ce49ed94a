package dev.sluice.engine.duckdb;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.scan.DataFile;
import dev.sluice.engine.scan.ScanPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Blames a failure of DuckDB's Parquet reader on the file that caused it. */
final class ParquetFailures {
  /** Failures of these kinds come from the SQL, whatever the files hold. */
  private static final Pattern NOT_FROM_FILES = Pattern.compile("(Parser|Binder|Catalog) Error");

  private final List<Suspect> suspects = new ArrayList<>();

  private record Suspect(DataFile file, List<String> columns) {}

  /** Notes files that DuckDB reads by itself. */
  void add(ScanPart.Parquet part, StructType columns) {
    List<String> read =
        IntStream.range(0, columns.size())
            .filter(index -> part.columns().get(index) instanceof ScanPart.InFile)
            .mapToObj(index -> columns.field(index).name())
            .toList();
    part.files().forEach(file -> suspects.add(new Suspect(file, read)));
  }

  /**
   * Empty if no file is to blame. Most messages name none, and then each file is read on its own.
   *
   * @param fails runs a query
   */
  Optional<SluiceException> explain(String message, Predicate<String> fails) {
    if (NOT_FROM_FILES.matcher(message).lookingAt()) {
      return Optional.empty();
    }
    return suspects.stream()
        .filter(suspect -> message.contains(suspect.file().readFrom().path()))
        .findFirst()
        .or(
            () ->
                suspects.stream()
                    .filter(
                        suspect -> fails.test(ParquetSql.probe(suspect.file(), suspect.columns())))
                    .findFirst())
        .map(
            suspect ->
                Condition.FAILED_READ_FILE.error(
                    "The file %s is damaged, or was changed while it was read. Mend or remove it,"
                        + " or set the option ignoreCorruptFiles.",
                    suspect.file().entry().location()));
  }
}
