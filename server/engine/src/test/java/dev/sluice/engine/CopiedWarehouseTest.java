package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.access.Reach;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A copy of a warehouse shares nothing with its original. */
class CopiedWarehouseTest {
  @TempDir Path root;

  @Test
  void placesThatWereNamedThroughALinkToTheWarehouseGoWithIt() throws IOException {
    Path original = Files.createDirectory(root.resolve("original"));
    Path link = Files.createSymbolicLink(root.resolve("link"), original);
    run(
        link,
        "CREATE DATABASE shop LOCATION '" + link + "/shop'",
        "CREATE TABLE shop.sales USING csv AS SELECT 1 AS n",
        "CREATE TABLE placed (n INT, p INT) USING csv PARTITIONED BY (p) LOCATION '" + link + "/a'",
        "ALTER TABLE placed ADD PARTITION (p = 1) LOCATION '" + link + "/b'",
        "INSERT INTO placed VALUES (2, 1), (3, 2)");
    String all = "SELECT n FROM shop.sales UNION ALL SELECT n FROM placed ORDER BY n";

    Path copy = root.resolve("copy");
    try (Stream<Path> paths = Files.walk(original)) {
      for (Path path : paths.toList()) {
        Files.copy(path, copy.resolve(original.relativize(path)));
      }
    }
    assertThat(
            run(
                copy,
                "INSERT OVERWRITE shop.sales VALUES (4)",
                "INSERT INTO placed VALUES (5, 1), (6, 2)",
                all))
        .containsExactly("2", "3", "4", "5", "6");
    assertThat(run(original, all)).containsExactly("1", "2", "3");
  }

  /** Opens a warehouse, runs statements, and gives the rows of the last. */
  private static List<String> run(Path warehouse, String... statements) {
    EngineConfig config =
        EngineConfig.of(warehouse)
            .withReach(new Reach.Everything())
            .withStorage(new WatchedStorage());
    try (Engine engine = Engine.open(config);
        TestSession session = new TestSession(engine)) {
      List<String> rows = List.of();
      for (String statement : statements) {
        rows = session.run(statement);
      }
      return rows;
    }
  }
}
