package dev.sluice.engine.duckdb;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.storage.Location;
import dev.sluice.engine.scan.DataFile;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Blames a failure of DuckDB's Parquet reader on the file that caused it. */
final class ParquetFailures {
  /** Failures of these kinds come from the SQL, whatever the files hold. */
  private static final Pattern NOT_FROM_FILES =
      Pattern.compile("(Parser|Binder|Catalog|Not implemented) Error");

  private static final Pattern FROM_FILES =
      Pattern.compile(
          "IO Error|Invalid Error|(?i)parquet|thrift|TProtocol|compress|snappy|zstd|gzip|out of"
              + " buffer|dictionary|page|bit ?width|corrupt|encod|varint");
  private static final int MAX_FILES_NAMED = 5;

  private ParquetFailures() {}

  static Optional<SluiceException> explain(String message, List<DataFile> files) {
    if (files.isEmpty() || NOT_FROM_FILES.matcher(message).lookingAt()) {
      return Optional.empty();
    }
    List<DataFile> suspects =
        files.stream().filter(file -> message.contains(file.readFrom().path())).toList();
    if (suspects.isEmpty() && !FROM_FILES.matcher(message).find()) {
      return Optional.empty();
    }
    List<Location> names =
        (suspects.isEmpty() ? files : suspects)
            .stream().map(file -> file.entry().location()).distinct().toList();
    String listed =
        names.stream()
            .limit(MAX_FILES_NAMED)
            .map(Location::toString)
            .collect(Collectors.joining(", "));
    String which =
        names.size() == 1
            ? "The file " + listed
            : "One of "
                + names.size()
                + " files ("
                + listed
                + (names.size() > MAX_FILES_NAMED ? ", ...)" : ")");
    return Optional.of(
        Condition.FAILED_READ_FILE.error(
            "%s is damaged, or was changed while it was read. Mend or remove it, or set the option"
                + " ignoreCorruptFiles.",
            which));
  }
}
