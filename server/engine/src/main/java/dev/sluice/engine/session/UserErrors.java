package dev.sluice.engine.session;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.storage.Failures;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.vector.util.OversizedAllocationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever was thrown into the error that the user gets. */
public final class UserErrors {
  private static final Logger LOG = LoggerFactory.getLogger(UserErrors.class);

  private UserErrors() {}

  public static SluiceException of(Throwable failure) {
    if (failure instanceof SluiceException known) {
      return known;
    }
    if (failure instanceof OutOfMemoryException
        || failure instanceof OutOfMemoryError
        || failure instanceof OversizedAllocationException) {
      return Condition.OUT_OF_MEMORY
          .error(
              "The statement needs more memory than is free. Run fewer statements at once, or start"
                  + " with a larger --memory.")
          .causedBy(failure);
    }
    if (failure instanceof StackOverflowError) {
      return Condition.FAILED_TO_PARSE_TOO_COMPLEX.error(
          "The statement is nested too deeply. Split it into views or tables.");
    }
    Throwable cause = failure.getCause();
    if (cause != null
        && (failure instanceof UncheckedIOException
            || failure instanceof ExecutionException
            || failure instanceof CompletionException)) {
      return of(cause);
    }
    if (failure instanceof IOException io) {
      return Condition.STORAGE_FAILURE
          .error("The storage failed: %s.", describe(io))
          .causedBy(failure);
    }
    LOG.error("A statement failed unexpectedly", failure);
    return Condition.INTERNAL_ERROR
        .error(
            "The statement met a fault of Sluice's (%s). The server's log has the details.",
            failure.getClass().getSimpleName())
        .causedBy(failure);
  }

  /** What went wrong, in words: many of these exceptions say no more than a path. */
  public static String describe(Exception failure) {
    String message = failure.getMessage();
    if (failure instanceof FileSystemException onFile) {
      return Failures.describe(onFile);
    }
    if (message == null) {
      return failure instanceof EOFException ? "it ends too soon" : "it is malformed";
    }
    return message.endsWith(".") ? message.substring(0, message.length() - 1) : message;
  }
}
