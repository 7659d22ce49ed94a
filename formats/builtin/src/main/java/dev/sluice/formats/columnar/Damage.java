package dev.sluice.formats.columnar;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.type.DataType;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/**
 * The libraries of the binary formats meet a damaged file with unchecked exceptions of every kind.
 * This makes them the {@link IOException} by which the engine knows a bad file.
 */
public final class Damage {
  private Damage() {}

  /** Work on the content of a file. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  public static <T> T guard(Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (SluiceException | OutOfMemoryException e) {
      throw e;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (EOFException e) {
      throw new IOException("The file ends too early: it is cut short or damaged.", e);
    } catch (RuntimeException | StackOverflowError e) {
      throw new IOException("The file is damaged: " + describe(e), e);
    }
  }

  /** Opens a reader, and guards both that and each of its batches. */
  public static BatchReader guardReader(Work<BatchReader> opening) throws IOException {
    BatchReader reader = guard(opening);
    return new BatchReader() {
      @Override
      public @Nullable VectorSchemaRoot next() throws IOException {
        return guard(() -> Optional.ofNullable(reader.next())).orElse(null);
      }

      @Override
      public void close() throws IOException {
        reader.close();
      }
    };
  }

  /** Runs work that takes over a resource, and closes the resource if the work fails. */
  public static <T> T closeOnFailure(Closeable resource, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (IOException | RuntimeException | Error e) {
      try {
        resource.close();
      } catch (IOException | RuntimeException suppressed) {
        e.addSuppressed(suppressed);
      }
      throw e;
    }
  }

  /** Guards work on one of several files, where the engine could not tell which one failed. */
  public static <T> T naming(InputFile file, Work<T> work) {
    try {
      return guard(work);
    } catch (IOException e) {
      throw Condition.FAILED_READ_FILE
          .error("Cannot read %s. %s", file.entry().location(), describe(e))
          .causedBy(e);
    }
  }

  /** The error for a column that the file holds in a type that does not convert. */
  public static IOException typeMismatch(String column, Object stored, DataType wanted) {
    return new IOException(
        "The column %s is stored as %s, which cannot be read as %s."
            .formatted(Names.quote(column), stored, wanted.sql()));
  }

  /** The error for a value that the wanted type is too narrow for. */
  public static IOException overflow(String column, Object value, DataType wanted) {
    return new IOException(
        "The column %s holds %s, which does not fit into %s."
            .formatted(Names.quote(column), value, wanted.sql()));
  }

  private static String describe(Throwable failure) {
    String message = failure.getMessage();
    return message == null ? failure.getClass().getSimpleName() : message;
  }
}
