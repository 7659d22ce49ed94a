package dev.sluice.engine.scan;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.SourceContext;
import dev.sluice.engine.session.UserErrors;
import java.io.FileNotFoundException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.vector.util.OversizedAllocationException;

/** What becomes of a file that cannot be read: an error that names it, or a warning. */
final class ReadFailures {
  private static final Set<Condition> OF_DAMAGE =
      EnumSet.of(Condition.FAILED_READ_FILE, Condition.MALFORMED_RECORD_IN_PARSING);

  private ReadFailures() {}

  /** Returns only if the options say to go on without the file. */
  static void skipOrThrow(Location file, Exception failure, SourceContext context) {
    Exception cause =
        failure instanceof UncheckedIOException unchecked
            ? Objects.requireNonNull(unchecked.getCause())
            : failure;
    if (cause instanceof OutOfMemoryException
        || cause instanceof OversizedAllocationException
        || (cause instanceof SluiceException known && !OF_DAMAGE.contains(known.condition()))) {
      throw UserErrors.of(cause);
    }
    if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
      if (!FileOptions.ignoresMissingFiles(context)) {
        throw Condition.FAILED_READ_FILE
            .error(
                "The file %s was deleted while the statement ran. Run it again, or set the option"
                    + " ignoreMissingFiles.",
                file)
            .causedBy(cause);
      }
      context
          .warnings()
          .add("The file " + file + " was deleted while the statement ran, and was skipped.");
    } else if (FileOptions.ignoresCorruptFiles(context)
        && !(cause instanceof AccessDeniedException)) {
      context
          .warnings()
          .add(
              "The file "
                  + file
                  + " cannot be read, and the rest of it was skipped: "
                  + UserErrors.describe(cause)
                  + ".");
    } else if (cause instanceof SluiceException known) {
      throw known;
    } else {
      throw Condition.FAILED_READ_FILE
          .error(
              "The file %s cannot be read: %s. Mend or remove it, or set the option"
                  + " ignoreCorruptFiles.",
              file, UserErrors.describe(cause))
          .causedBy(cause);
    }
  }
}
