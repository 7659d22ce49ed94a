package dev.sluice.api.internal.storage;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Words for the failures of a file system. */
public final class Failures {
  private Failures() {}

  /** What went wrong and where. The exceptions of {@code java.nio} often hold only the path. */
  public static String describe(IOException failure) {
    if (!(failure instanceof FileSystemException onFile) || onFile.getReason() != null) {
      return Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    }
    return onFile.getFile() + ": " + reason(onFile);
  }

  private static String reason(FileSystemException failure) {
    if (failure instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "No such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "It exists already";
    }
    return failure instanceof NotDirectoryException
        ? "Not a folder"
        : failure.getClass().getSimpleName();
  }
}
