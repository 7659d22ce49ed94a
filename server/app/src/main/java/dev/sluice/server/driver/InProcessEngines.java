package dev.sluice.server.driver;

import dev.sluice.api.error.SluiceException;
import dev.sluice.engine.Engine;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.jdbc.protocol.EmbeddedEngines;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.protocol.Transport;
import dev.sluice.server.auth.Authenticator;
import dev.sluice.server.auth.Caller;
import dev.sluice.server.connection.Activity;
import dev.sluice.server.connection.ByteSize;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.connection.Failures;
import dev.sluice.server.connection.ServerLimits;
import java.io.IOException;
import java.nio.Buffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Runs the engines of {@code jdbc:sluice:file:} URLs, one for each warehouse, with this process's
 * file rights.
 */
public final class InProcessEngines implements EmbeddedEngines {
  /**
   * By real path. Its lock is held while an engine opens or closes, since a warehouse can be open
   * only once.
   */
  private static final Map<Path, SharedEngine> OPEN = new HashMap<>();

  @Override
  public Transport connect(Path warehouse, Optional<String> memory) throws SQLException {
    if (!Buffer.class.getModule().isOpen("java.nio", InProcessEngines.class.getModule())) {
      throw SqlErrors.cannotConnect(
          "An engine in this process needs the JVM flag --add-opens=java.base/java.nio=ALL-UNNAMED,"
              + " for Arrow.");
    }
    try {
      Path folder = Files.isDirectory(warehouse) ? warehouse : Files.createDirectories(warehouse);
      EngineConfig defaults =
          EngineConfig.of(folder.toRealPath()).withReach(new Reach.Everything());
      EngineConfig config =
          memory.map(ByteSize::parse).map(defaults::withMemoryBytes).orElse(defaults);
      synchronized (OPEN) {
        return OPEN.computeIfAbsent(config.warehouse(), path -> new SharedEngine(config))
            .newTransport();
      }
    } catch (FileAlreadyExistsException e) {
      throw SqlErrors.causedBy(
          SqlErrors.cannotConnect(e.getFile() + " is a file, and a warehouse is a folder."), e);
    } catch (IOException e) {
      throw SqlErrors.causedBy(
          SqlErrors.cannotConnect("Cannot use " + warehouse + " as a warehouse: " + e), e);
    } catch (RuntimeException e) {
      SluiceException failure = Failures.of(e);
      throw SqlErrors.causedBy(
          SqlErrors.of(failure.condition().name(), "08001", failure.detail()), e);
    }
  }

  private static final class SharedEngine {
    private final Path warehouse;
    private final Engine engine;
    private final Connections connections;
    private int transports;

    SharedEngine(EngineConfig config) {
      warehouse = config.warehouse();
      engine = Engine.open(config);
      connections =
          new Connections(
              engine,
              Authenticator.NONE,
              ServerLimits.NONE,
              new Activity(line -> {}),
              System::nanoTime);
    }

    Transport newTransport() {
      DriverEndpoint endpoint = new DriverEndpoint(connections);
      transports++;
      return new Transport() {
        @Override
        public byte[] exchange(byte[] request, int timeoutMillis) {
          try {
            return endpoint.handle(request, Caller.LOCAL);
          } catch (RuntimeException e) {
            return DriverEndpoint.error(Failures.of(e));
          }
        }

        @Override
        public void close() {
          release();
        }
      };
    }

    private void release() {
      synchronized (OPEN) {
        if (--transports == 0) {
          OPEN.remove(warehouse);
          try (engine) {
            connections.close();
          }
        }
      }
    }
  }
}
