package dev.sluice.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.testing.Http;
import dev.sluice.server.testing.Servers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
  private static final String URL = Servers.SHARED.jdbcUrl();

  @TempDir Path folder;

  private Typist sitDown(String url, int columns) throws Exception {
    return new Typist(url, folder.resolve("history"), columns);
  }

  @Test
  void aStatementEndsAtASemicolonOutsideStringsAndComments() throws Exception {
    try (Typist user = sitDown(URL, 80)) {
      assertThat(user.enter("SELECT 'a\\';\rb' AS s, -- no end;\r!true AS t /* ;\r*/; -- the end"))
          .contains("| s   | t     |", "| a'; | false |\n| b   |       |")
          .containsPattern("1 row in \\d+\\.\\d{3} s");
      assertThat(user.enter("")).doesNotContain(" in ");
      assertThat(user.enter("help")).contains("Ctrl-R");
      user.enter("format json");
      assertThat(user.enter("SELECT 1 AS a; SELECT nope; SELECT 2 AS b;"))
          .contains("{\"a\":1}", "[UNRESOLVED_COLUMN")
          .doesNotContain("{\"b\":2}");
    }
  }

  @Test
  void anErrorPointsAtItsPlace() throws Exception {
    try (Typist user = sitDown(URL, 60)) {
      assertThat(user.enter("SELECT 1,\r '日本😀', nope;"))
          .contains("  2 |  '日本😀', nope\n                 ^^^^\n");
      assertThat(user.enter("SELECT " + "1 + ".repeat(40) + "nope" + " + 1".repeat(40) + ";"))
          .contains(
              "  1 | ...1 + 1 + 1 + 1 + 1 + 1 + nope + 1 + 1 + 1 + 1 + 1...\n"
                  + " ".repeat(33)
                  + "^^^^\n");
      assertThat(user.enter("SELECT {fn UCASE('a')}, nope;")).containsPattern(", nope\n +\\^{4}\n");
    }
  }

  @Test
  void completesTablesColumnsAndKeywords() throws Exception {
    try (Typist user = sitDown(URL, 200)) {
      user.enter("CREATE DATABASE harbour; CREATE TABLE harbour.ships AS SELECT 7 `gross tons`;");
      assertThat(user.enter("sele\t* FROM harb\tsh\tAS s WHERE s.gr\t> 0;")).contains("  7 |");
      assertThat(user.enter("USE harb\t;")).endsWith("sluice:harbour> ");
      user.enter("CREATE TEMP VIEW crew AS SELECT 'Ann' AS captain, 1 AS limbs;");
      assertThat(user.enter("SELECT 2 * 4 FROM crew lim\t1;")).contains(" 8 |");
      // The column is typed in front of its table, after a Ctrl-A.
      assertThat(user.enter(" FROM ships, cre\t;\001SELECT uppe\tcapt\t)")).contains("| ANN ");
    }
  }

  @Test
  void completesPathsWhenTheEngineIsInProcess() throws Exception {
    Files.writeString(Files.createDirectory(folder.resolve("my data")).resolve("a.csv"), "n\n41\n");
    try (Typist user = sitDown("jdbc:sluice:file:" + folder.resolve("warehouse"), 200)) {
      assertThat(user.enter("SELECT n + 1 FROM auto.`" + folder + "/my\t\t;")).contains("42 |");
    }
  }

  @Test
  void controlCCancelsTheStatementAndNothingElse() throws Exception {
    try (SluiceServer server = Servers.start(ServerConfig.loopback());
        Typist user = sitDown(server.jdbcUrl(), 80)) {
      user.enter("CREATE TEMP VIEW kept AS SELECT 42 AS n;");
      user.type(Servers.ENDLESS + "; DROP VIEW kept;\r");
      user.await("] 0% ");
      user.type(Typist.CTRL_C);
      assertThat(user.awaitPrompt()).contains("[OPERATION_CANCELED]");

      user.type("SELECT * FROM range(9000000000000000);\r");
      user.await("| 1234 |");
      user.type(Typist.CTRL_C);
      assertThat(user.awaitPrompt()).contains("[OPERATION_CANCELED]");
      Http.awaitOpenStatements(server, 0);

      user.type("DROP VIEW kept\r");
      user.await(".> ");
      user.type(Typist.CTRL_C);
      user.awaitPrompt();
      assertThat(user.enter("SELECT * FROM kept;")).contains("| 42 |");
    }
  }

  @Test
  void theHistoryOutlivesTheShellAndHoldsNoPassword() throws Exception {
    try (Typist user = sitDown(URL, 80)) {
      user.enter("SELECT 6 *\r7;");
      user.enter("SELECT 'jdbc:x://ann:hunter2@host';");
      user.enter("SELECT 'hunter2' AS password;");
    }
    try (Typist user = sitDown(URL, 80)) {
      assertThat(user.enter(Typist.UP)).contains("42 |");
    }
    assertThat(folder.resolve("history")).content().doesNotContain("hunter2");
    assertThat(
            PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("history"))))
        .isEqualTo("rw-------");
  }

  @Test
  void rowsFitTheTerminalAndLoseNothing() throws Exception {
    try (Typist user = sitDown(URL, 40)) {
      assertThat(user.enter("SELECT 1 AS n, repeat('word ', 8) || '日' AS s;"))
          .contains(
              """
              | 1 | word word word word word word    |
              |   | word word 日                     |
              """);
      assertThat(user.enter("SELECT repeat('a', 25) AS one, repeat('b', 40) AS three;"))
          .contains(
              "one   | " + "a".repeat(25) + "\nthree | " + "b".repeat(32) + "\n      | bbbbbbbb\n");
    }
  }

  @Test
  void connectsAgainAfterARestartAndSaysWhatIsGone() throws Exception {
    SluiceServer server = Servers.start(ServerConfig.loopback());
    try (Typist user = sitDown(server.jdbcUrl(), 200)) {
      user.enter("CREATE DATABASE restarted; USE restarted;");
      server.close();
      assertThat(user.enter("SELECT 1;")).contains("[CANNOT_CONNECT]");
      server = Servers.start(ServerConfig.loopback().withAddress("127.0.0.1", server.port()));
      assertThat(user.enter("SELECT current_database();"))
          .contains("Temporary views and settings are gone", "| restarted ");
    } finally {
      server.close();
    }
  }
}
