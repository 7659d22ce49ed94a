package dev.sluice.server;

import dev.sluice.server.connection.ServerLimits;
import dev.sluice.server.http.Keystore;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How a server listens, and whom it lets in.
 *
 * @param port zero picks a free one
 * @param users the users file; without one nobody logs in, so the host must be a loopback address
 * @param log takes one line for each statement
 */
public record ServerConfig(
    String host,
    int port,
    Optional<Path> users,
    Optional<Keystore> keystore,
    ServerLimits limits,
    Consumer<String> log) {

  /** A free port of 127.0.0.1, with no login, the default limits and no log. */
  public static ServerConfig loopback() {
    return new ServerConfig(
        "127.0.0.1", 0, Optional.empty(), Optional.empty(), ServerLimits.DEFAULT, line -> {});
  }

  public ServerConfig withAddress(String newHost, int newPort) {
    return new ServerConfig(newHost, newPort, users, keystore, limits, log);
  }

  public ServerConfig withUsers(Path file) {
    return new ServerConfig(host, port, Optional.of(file), keystore, limits, log);
  }

  public ServerConfig withKeystore(Keystore newKeystore) {
    return new ServerConfig(host, port, users, Optional.of(newKeystore), limits, log);
  }

  public ServerConfig withLimits(ServerLimits newLimits) {
    return new ServerConfig(host, port, users, keystore, newLimits, log);
  }

  public ServerConfig withLog(Consumer<String> newLog) {
    return new ServerConfig(host, port, users, keystore, limits, newLog);
  }
}
