package dev.sluice.suite.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.script.Script;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's SQL runs, and its links lead somewhere. */
class ManualTest {
  private static final Path EXAMPLES = Project.ROOT.resolve("examples");
  private static final Path SCRATCH = Project.newScratchFolder("manual");
  private static final String SHOP = "jdbc:derby:" + SCRATCH.resolve("shop");

  /** What stands in here for the places that the pages name. */
  private static final Map<String, String> PLACES =
      Map.of(
          "`examples/", "`" + EXAMPLES + "/",
          "`exports/", "`" + SCRATCH + "/",
          "`out/", "`" + SCRATCH + "/",
          "s3a://lake/", SCRATCH + "/",
          "hdfs://namenode:8020/data/trips", EXAMPLES + "/weather.parquet",
          "jdbc:postgresql://localhost/shop", SHOP);

  @AutoClose
  private static final SluiceServer SERVER =
      SluiceServer.start(
          EngineConfig.of(Project.newScratchFolder("warehouse"))
              .withServedFolders(List.of(EXAMPLES))
              .withReach(new Reach.Roots(List.of(SCRATCH.toString(), SHOP), List.of())),
          ServerConfig.loopback());

  @BeforeAll
  static void makeWhatThePagesRead() {
    Project.write(SCRATCH.resolve("Umsatz März.csv"), "Ort;Betrag\nKöln;1,50\n");
    Project.write(SCRATCH.resolve("orders.csv"), "day,amount\n1/2/2025,n/a\n");
    try (SqlSession shop = JdbcSession.open(SHOP + ";create=true;user=ann")) {
      shop.run("CREATE TABLE orders (day DATE, amount INT)");
    }
  }

  static List<Page> pages() {
    return Page.all();
  }

  static List<Page> pagesWithSql() {
    return pages().stream().filter(page -> !page.codeBlocks("sql").isEmpty()).toList();
  }

  @ParameterizedTest
  @MethodSource("pagesWithSql")
  void theSqlRuns(Page page) {
    String sql = String.join("\n", page.codeBlocks("sql"));
    for (Map.Entry<String, String> place : PLACES.entrySet()) {
      sql = sql.replace(place.getKey(), place.getValue());
    }
    Path script = SCRATCH.resolve("cases/" + page + ".sql");
    Project.write(script, sql);
    try (SqlSession session = JdbcSession.open(SERVER.jdbcUrl())) {
      assertThat(Script.read(script).checkExamples(session)).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theLinksLeadSomewhere(Page page) {
    for (String link : page.links()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(new Page(target).anchors()).as(link).contains(parts[1]);
      }
    }
  }
}
