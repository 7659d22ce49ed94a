package dev.sluice.server.cli;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.access.Limits;
import dev.sluice.server.connection.ServerLimits;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options of {@code serve} that set limits. */
final class LimitOptions {
  private static final long MAX_REQUEST_BYTES = 1L << 30;

  @Option(
      names = "--max-request-size",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "The largest request, up to 1g. Default: 64m.")
  long requestBytes = ServerLimits.DEFAULT.requestBytes();

  @Option(
      names = "--max-sql-length",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "The most characters in a statement. Default: ${DEFAULT-VALUE}.")
  int sqlLength = Limits.DEFAULT.sqlLength();

  @Option(
      names = "--max-sql-nesting",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "The deepest nesting in a statement. Default: ${DEFAULT-VALUE}.")
  int sqlNesting = Limits.DEFAULT.sqlNesting();

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "The most open connections. Default: ${DEFAULT-VALUE}.")
  int connections = ServerLimits.DEFAULT.connections();

  @Option(
      names = "--max-statements",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "The most open statements of one connection. Default: ${DEFAULT-VALUE}.")
  int statements = ServerLimits.DEFAULT.statements();

  @Option(
      names = "--max-running",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "The most statements that work at one time; the rest wait. Default: ${DEFAULT-VALUE}.")
  int running = Limits.DEFAULT.runningStatements();

  @Option(
      names = "--max-queued",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "The most statements that wait. Default: ${DEFAULT-VALUE}.")
  int queued = Limits.DEFAULT.queuedStatements();

  @Option(
      names = "--connection-timeout",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "Closes a connection that is idle this long. Default: 4h.")
  Duration connectionIdle = ServerLimits.DEFAULT.connectionIdle();

  @Option(
      names = "--cursor-timeout",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "Drops a result that is not fetched from for this long. Default: 30m.")
  Duration cursorIdle = ServerLimits.DEFAULT.cursorIdle();

  @Option(
      names = "--client-timeout",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "Cancels a statement whose client is silent this long. Default: 30s.")
  Duration abandonAfter = ServerLimits.DEFAULT.abandonAfter();

  Limits ofEngine() {
    return new Limits(sqlLength, sqlNesting, running, queued);
  }

  ServerLimits ofServer() {
    if (requestBytes > MAX_REQUEST_BYTES) {
      throw Condition.INVALID_PARAMETER_VALUE.error("--max-request-size can be at most 1g.");
    }
    return new ServerLimits(
        (int) requestBytes, connections, statements, connectionIdle, cursorIdle, abandonAfter);
  }
}
