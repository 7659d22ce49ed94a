package dev.sluice.engine;

import dev.sluice.api.internal.Names;
import dev.sluice.engine.access.Reach;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One engine for a test class, with a folder that SQL may use, and a new session for each test. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(60)
public abstract class EngineFixture {
  protected final WatchedStorage storage = new WatchedStorage();
  protected Path root;
  protected Path data;
  protected Engine engine;
  protected TestSession sql;

  /** Changes the configuration, which allows {@link #data}. */
  protected EngineConfig configure(EngineConfig config) throws IOException {
    return config;
  }

  @BeforeAll
  final void openEngine(@TempDir Path folder) throws IOException {
    root = folder.toRealPath();
    data = Files.createDirectory(root.resolve("data"));
    Reach reach = new Reach.Roots(List.of(data.toString()), List.of());
    engine =
        Engine.open(
            configure(
                EngineConfig.of(root.resolve("warehouse")).withReach(reach).withStorage(storage)));
  }

  @BeforeEach
  final void connect() {
    storage.reset();
    sql = new TestSession(engine);
  }

  @AfterEach
  final void disconnect() {
    sql.close();
  }

  @AfterAll
  final void closeEngine() {
    engine.close();
  }

  /** Writes a file below {@link #data}, or at an absolute path. */
  protected Path write(String path, String content) throws IOException {
    Path file = data.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  /** Makes all below a path an hour older. What has only just changed is never cached. */
  protected static void age(Path top) throws IOException {
    try (Stream<Path> paths = Files.walk(top)) {
      for (Path path : paths.toList()) {
        Files.setLastModifiedTime(
            path, FileTime.from(Files.getLastModifiedTime(path).toInstant().minusSeconds(3600)));
      }
    }
  }

  /** {@code format.`path`} for a path below {@link #data}. */
  protected String at(String format, String path) {
    return format + "." + Names.quote(data + "/" + path);
  }

  /** Writes the rows of a query as the only content of a folder below {@link #data}. */
  protected void save(String format, String path, String query) {
    sql.run(
        "INSERT OVERWRITE DIRECTORY '" + data.resolve(path) + "' USING " + format + " " + query);
  }
}
