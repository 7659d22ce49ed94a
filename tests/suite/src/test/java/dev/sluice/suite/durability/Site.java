package dev.sluice.suite.durability;

import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.Location;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A server on a {@link FaultyStorage}, with a warehouse and an allowed folder of its own. */
final class Site implements AutoCloseable {
  private static final Pattern UUID = Pattern.compile("part-\\d+-[0-9a-f-]{36}");

  final FaultyStorage storage = new FaultyStorage();
  final Path folder = Project.newScratchFolder("site");
  final Path warehouse = folder.resolve("warehouse");
  final Path served = createFolder("served");
  final Path allowed = createFolder("allowed");
  private final Storage files;
  private final Location reachable;
  private SluiceServer server;

  Site() {
    files = storage;
    reachable = Location.of(allowed);
    server = start();
  }

  /** A site whose allowed folder is on a store instead. */
  Site(FaultyStore store) {
    files = store.storage();
    reachable = store.top();
    server = start();
  }

  SqlSession connect() {
    return JdbcSession.open(server.jdbcUrl());
  }

  Connection connection() throws SQLException {
    return DriverManager.getConnection(server.jdbcUrl());
  }

  /** Stops the server, lets something happen to its files, and starts it again. */
  void restart(Volume.Operation meanwhile) throws IOException {
    server.close();
    meanwhile.run();
    server = start();
  }

  Path createFolder(String name) {
    try {
      return Files.createDirectories(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All that is below a folder, hidden things too, without what differs from write to write. */
  static List<String> listing(Path folder) {
    try (Stream<Path> entries = Files.walk(folder)) {
      return entries
          .skip(1)
          .map(entry -> withoutIds(folder.relativize(entry).toString()))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String withoutIds(String path) {
    return UUID.matcher(path).replaceAll("part");
  }

  /** The condition of the error that a statement must fail with. */
  static String refusal(SqlSession session, String sql) {
    Answer answer = session.ask(sql);
    if (answer instanceof Answer.Failure failure) {
      return failure.condition();
    }
    throw new AssertionError(sql + " gave " + answer);
  }

  @Override
  public void close() {
    server.close();
    Project.delete(folder);
  }

  private SluiceServer start() {
    return SluiceServer.start(
        EngineConfig.of(warehouse)
            .withStorage(files)
            .withServedFolders(List.of(served))
            .withReach(new Reach.Roots(List.of(reachable.toString()), List.of())),
        ServerConfig.loopback());
  }
}
