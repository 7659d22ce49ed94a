package dev.sluice.jdbc.protocol;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;

/** Serves {@code jdbc:sluice:file:} URLs. The server's jar provides it to {@code ServiceLoader}. */
public interface EmbeddedEngines {
  /**
   * A way to the warehouse's engine, which stays open until its last transport is closed.
   *
   * @param memory a size such as {@code 2g}, which counts only if the engine is not yet open
   */
  Transport connect(Path warehouse, Optional<String> memory) throws SQLException;
}
