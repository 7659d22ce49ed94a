package dev.sluice.engine.write;

import dev.sluice.api.source.WritableFormat;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Has the rows of a write computed and encoded on other machines. */
public interface RemoteWriter {
  /** Is asked for only once it is certain that other machines are wanted. */
  @FunctionalInterface
  interface Recipe {
    PortableWrite get() throws IOException;
  }

  /**
   * The files of a write, in the order of their rows, or empty if it is to be done in this process.
   *
   * @param keys the columns whose equal values belong in one series of files
   */
  Optional<List<PortableWrite.Series>> write(
      Plan arranged, List<Column> keys, WritableFormat format, Recipe recipe) throws IOException;
}
