package dev.sluice.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.auth.PasswordHash;
import dev.sluice.server.testing.Servers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  private static final String QUERY =
      "SELECT * FROM VALUES (1, 'a,\"b\"', array(1.5)), (20, '日本', NULL), (NULL, '', array()) AS"
          + " t(n, s, list)";

  @TempDir Path folder;

  private record Outcome(int status, String out, String err) {}

  @Test
  void printsATable() {
    assertThat(sql("-e", QUERY))
        .isEqualTo(
            new Outcome(
                0,
                """
                +------+-------+-------+
                |    n | s     | list  |
                +------+-------+-------+
                |    1 | a,"b" | [1.5] |
                |   20 | 日本  | NULL  |
                | NULL |       | []    |
                +------+-------+-------+
                """,
                ""));
    assertThat(sql("-e", "SELECT concat(chr(27), '[2J\\nnext') AS s").out())
        .contains("| \\x1b[2J |\n| next    |");
  }

  @Test
  void printsCsvAndJson() {
    assertThat(sql("--format", "csv", "-e", QUERY).out())
        .isEqualTo("n,s,list\n1,\"a,\"\"b\"\"\",[1.5]\n20,日本,\n,\"\",[]\n");
    assertThat(sql("--format", "json", "-e", QUERY).out().lines())
        .containsExactly(
            "{\"n\":1,\"s\":\"a,\\\"b\\\"\",\"list\":[1.5]}",
            "{\"n\":20,\"s\":\"日本\",\"list\":null}",
            "{\"n\":null,\"s\":\"\",\"list\":[]}");
  }

  @Test
  void aScriptStopsAtItsFirstErrorAndSaysWhere() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("script.sql"),
            "\uFEFF-- one; two\nSELECT ';' AS a;\n\nSELECT nope;\nSELECT 'never'");
    Outcome outcome = sql("--format", "csv", "-f", script.toString());
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEqualTo("a\n;\n");
    assertThat(outcome.err()).startsWith("[UNRESOLVED_COLUMN").contains("line 4 of " + script);
  }

  @Test
  void statementsCanComeFromStandardInputOrStartWithAComment() {
    assertThat(
            run("SELECT 1 AS a", "sql", "--url", Servers.SHARED.jdbcUrl(), "--format", "csv").out())
        .isEqualTo("a\n1\n");
    assertThat(sql("--format", "csv", "-e", "-- note\nSELECT 1 AS a").out()).isEqualTo("a\n1\n");
  }

  @Test
  void badUsageAndBadInputGetShortMessages() {
    assertThat(run("", "serve", "--memory", "lots"))
        .satisfies(outcome -> assertThat(outcome.err()).contains("'lots' is not a size"))
        .extracting(Outcome::status)
        .isEqualTo(2);
    assertThat(run("").status()).isEqualTo(2);
    assertThat(run("").err()).contains("Commands:", "serve");
    assertThat(run("", "serv").err()).contains("Did you mean: sluice serve");
    assertThat(run("", "--version").out()).isEqualTo("Sluice " + Protocol.RELEASE + "\n");
    assertThat(sql("-f", folder + "/missing.sql").err())
        .startsWith("[PATH_NOT_FOUND]")
        .hasLineCount(1);
    assertThat(run("", "sql", "--url", "jdbc:other:x", "-e", "SELECT 1").err())
        .startsWith("[CANNOT_CONNECT]")
        .hasLineCount(1);
  }

  @Test
  void aTakenPortIsOneLineAndLeavesNoWarehouse() {
    Outcome outcome =
        run(
            "",
            "serve",
            "--port",
            String.valueOf(Servers.SHARED.port()),
            "--warehouse",
            folder + "/warehouse");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("port " + Servers.SHARED.port(), "--port").hasLineCount(1);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void userAddKeepsASlowSaltedHashThatOnlyItsOwnerCanRead() throws Exception {
    Path users = folder.resolve("users");
    assertThat(
            run("open sesame\n", "user", "add", "ann", "--users", users.toString(), "--read-only")
                .status())
        .isZero();
    assertThat(run("\n", "user", "add", "bo", "--users", users.toString()).err()).contains("empty");
    assertThat(run("x\n", "user", "add", "b:o", "--users", users.toString()).status()).isEqualTo(1);
    assertThat(users)
        .content()
        .startsWith("ann:read-only:pbkdf2-sha256$600000$")
        .doesNotContain("sesame")
        .hasLineCount(1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(users)))
        .isEqualTo("rw-------");
    assertThat(PasswordHash.of("same", 1)).isNotEqualTo(PasswordHash.of("same", 1));
    try (SluiceServer server = Servers.start(ServerConfig.loopback().withUsers(users));
        Connection ann = DriverManager.getConnection(server.jdbcUrl(), "ann", "open sesame")) {
      assertThat(ann.isReadOnly()).isTrue();
    }
  }

  private static Outcome sql(String... arguments) {
    return run(
        "",
        Stream.concat(Stream.of("sql", "--url", Servers.SHARED.jdbcUrl()), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private static Outcome run(String input, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Streams(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err),
                Optional.empty()),
            arguments);
    return new Outcome(status, out.toString(), err.toString());
  }
}
