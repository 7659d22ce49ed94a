package dev.sluice.suite.harness;

import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A server in this JVM, on a free loopback port, with an empty warehouse, that may reach the tests'
 * files, and the examples or else {@code -Dallow=FOLDER}.
 */
public final class TestServer implements AutoCloseable {
  private final Path warehouse = Project.newScratchFolder("warehouse");
  private final SluiceServer server;

  /** Starts a server that may also reach these URL prefixes. */
  public TestServer(String... alsoAllowed) {
    List<String> allowed = Stream.concat(reachable().stream(), Stream.of(alsoAllowed)).toList();
    server =
        SluiceServer.start(
            EngineConfig.of(warehouse).withReach(new Reach.Roots(allowed, List.of())),
            ServerConfig.loopback());
  }

  private static final class Shared {
    static final TestServer SERVER = AtExit.close(new TestServer());
  }

  /** The server of all tests that need none of their own. Each should keep to its own database. */
  public static TestServer shared() {
    return Shared.SERVER;
  }

  public Path warehouse() {
    return warehouse;
  }

  public String url() {
    return server.jdbcUrl();
  }

  /** A new session, through the driver. */
  public SqlSession connect() {
    return JdbcSession.openBounded(url());
  }

  @Override
  public void close() {
    server.close();
  }

  private static List<String> reachable() {
    Stream<Path> folders =
        Stream.of(
            Project.scratch(),
            Project.SCRIPTS,
            Project.SPARK_TESTS,
            Project.OUTSIDE_FILES,
            Project.TPC_CACHE,
            Path.of(System.getProperty("allow", Project.ROOT.resolve("examples").toString())));
    return Stream.concat(folders.map(Path::toString), Stream.of("jdbc:derby:" + Project.scratch()))
        .toList();
  }
}
