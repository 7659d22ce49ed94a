package dev.sluice.server.connection;

import java.time.Duration;
import java.time.temporal.ChronoUnit;

/**
 * Bounds on what clients can make a server hold.
 *
 * @param requestBytes the largest request
 * @param connections the most that are open at one time
 * @param statements the most that one connection has open
 * @param connectionIdle how long a connection may go without a request
 * @param cursorIdle how long rows wait for the next fetch
 * @param abandonAfter how long a statement works on when nobody waits for it
 */
public record ServerLimits(
    int requestBytes,
    int connections,
    int statements,
    Duration connectionIdle,
    Duration cursorIdle,
    Duration abandonAfter) {
  public static final ServerLimits DEFAULT =
      new ServerLimits(
          64 << 20, 500, 200, Duration.ofHours(4), Duration.ofMinutes(30), Duration.ofSeconds(30));

  /** For callers in the server's own process, which cannot vanish without it. */
  public static final ServerLimits NONE =
      new ServerLimits(
          Integer.MAX_VALUE,
          Integer.MAX_VALUE,
          Integer.MAX_VALUE,
          ChronoUnit.FOREVER.getDuration(),
          ChronoUnit.FOREVER.getDuration(),
          ChronoUnit.FOREVER.getDuration());

  public ServerLimits {
    if (requestBytes < 1 || connections < 1 || statements < 1) {
      throw new IllegalArgumentException(
          "A limit on requests, connections or statements must be positive.");
    }
  }
}
