package dev.sluice.server.console;

import dev.sluice.jdbc.protocol.Protocol;
import java.net.URI;
import java.nio.file.Path;

/** The files that a client's machine needs. */
public final class Downloads {
  private Downloads() {}

  /**
   * In a source tree the launcher names the jar that the build made; elsewhere it is the one in
   * use.
   */
  public static Path driverJar() {
    String named = System.getenv("SLUICE_DRIVER_JAR");
    return named != null ? Path.of(named) : jarInUse();
  }

  static Path tableauConnector() {
    return jarInUse().resolveSibling("sluice.taco");
  }

  private static Path jarInUse() {
    return Path.of(
        URI.create(Protocol.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
