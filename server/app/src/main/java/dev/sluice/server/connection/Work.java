package dev.sluice.server.connection;

import dev.sluice.engine.Parameter;
import dev.sluice.jdbc.protocol.Listing;
import dev.sluice.jdbc.protocol.Protocol.Expectation;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a client wants done. A zero time-out or limit on rows is none. */
public sealed interface Work {
  record Execute(
      String sql,
      List<Parameter> parameters,
      Expectation expectation,
      long maxRows,
      Duration timeout)
      implements Work {}

  record Batch(String sql, List<List<Parameter>> parameters, Duration timeout) implements Work {}

  record Describe(String sql) implements Work {}

  /** A result set of JDBC's metadata. It comes in one frame, whatever its size. */
  record Lookup(Listing listing, List<@Nullable Object> arguments) implements Work {}
}
