package dev.sluice.server;

import static dev.sluice.server.testing.Http.basic;
import static dev.sluice.server.testing.JsonClient.firstFrame;
import static dev.sluice.server.testing.Sql.assertFails;
import static dev.sluice.server.testing.Sql.rows;
import static dev.sluice.server.testing.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.engine.access.User;
import dev.sluice.server.auth.Account;
import dev.sluice.server.auth.PasswordHash;
import dev.sluice.server.auth.UsersFile;
import dev.sluice.server.testing.Http;
import dev.sluice.server.testing.JsonClient;
import dev.sluice.server.testing.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets in, and to what. */
class AccessTest {
  private static final String ANN = basic("ann", "pä:ss word");
  private static final String BO = basic("bo", "secret-of-bo");

  private final List<String> log = new CopyOnWriteArrayList<>();
  private Path users;
  private SluiceServer server;

  @BeforeEach
  void start(@TempDir Path folder) {
    users = folder.resolve("users");
    setUser(new User("ann", false), "pä:ss word");
    setUser(new User("bo", true), "secret-of-bo");
    server = Servers.start(ServerConfig.loopback().withUsers(users).withLog(log::add));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void theDriverNeedsTheRightPassword() throws SQLException {
    assertThat(rows(connect("ann", "pä:ss word"), "SELECT current_user()")).containsExactly("ann");
    assertThat(
            rows(
                DriverManager.getConnection(
                    server.jdbcUrl() + "?user=ann&password=p%C3%A4:ss%20word"),
                "SELECT 1"))
        .hasSize(1);
    SQLException wrong = assertFails("LOGIN_FAILED", () -> connect("ann", "secret-of-bo"));
    assertThat(wrong.getSQLState()).isEqualTo("28000");
    assertThat((Throwable) assertFails("LOGIN_FAILED", () -> connect("nobody", "x")))
        .hasMessage(wrong.getMessage());
    assertThat(
            assertFails("LOGIN_REQUIRED", () -> DriverManager.getConnection(server.jdbcUrl()))
                .getSQLState())
        .isEqualTo("28000");
  }

  @Test
  void anAvaticaClientLogsInByHeaderOrInItsFirstRequest() throws IOException {
    assertThat(
            firstFrame(new JsonClient(server).open("", BO).execute("SELECT current_user()", BO))
                .at("/rows/0/0")
                .asText())
        .isEqualTo("bo");
    assertThat(
            firstFrame(
                    new JsonClient(server)
                        .open("'user': 'bo', 'password': 'secret-of-bo'")
                        .execute("SELECT current_user()"))
                .at("/rows/0/0")
                .asText())
        .isEqualTo("bo");
    assertThat(new JsonClient(server).request("openConnection", "").head())
        .startsWith("HTTP/1.1 401")
        .contains("WWW-Authenticate: Basic");
    assertThat(
            new JsonClient(server)
                .request("openConnection", "'info': {'user': 'bo', 'password': 'x'}")
                .json()
                .get("sqlState")
                .asText())
        .isEqualTo("28000");
    assertThat(
            Http.post(
                    server,
                    "/",
                    "{'request': 'openConnection', 'connectionId': '1', 'info': {'user': 'bo',"
                        + " 'password': 'secret-of-bo'}}")
                .body())
        .contains("must be random");
  }

  @Test
  void aConnectionBelongsToItsUser() throws IOException {
    JsonClient ann = new JsonClient(server).open("", ANN);
    assertThat(ann.execute("SELECT 1").status()).isEqualTo(401);
    assertThat(ann.execute("SELECT 1", basic("ann", "guess")).status()).isEqualTo(401);
    for (Http.Reply reply :
        List.of(
            ann.execute("SELECT 1", BO),
            ann.request("closeConnection", "", BO),
            ann.request("getCatalogs", "", BO),
            ann.post("/cancel", BO),
            ann.post("/progress", BO))) {
      assertThat(reply.body()).contains("[ACCESS_DENIED]");
    }
    assertThat(ann.request("openConnection", "", BO).body()).contains("already open");
    assertThat(ann.execute("SELECT 1", ANN).status()).isEqualTo(200);
  }

  @Test
  void aReadOnlyUserCannotWrite() throws SQLException {
    Connection bo = connect("bo", "secret-of-bo");
    assertThat(bo.isReadOnly()).isTrue();
    assertFails("READ_ONLY_USER", () -> run(bo, "CREATE TABLE by_bo (n INT)"));
  }

  @Test
  void aChangeToTheUsersFileCountsAtOnce() throws Exception {
    Connection ann = connect("ann", "pä:ss word");
    JsonClient byBody = new JsonClient(server).open("'user': 'ann', 'password': 'pä:ss word'");
    setUser(new User("ann", false), "new");
    assertFails("CONNECTION_CLOSED", () -> run(ann, "SELECT 1"));
    assertThat(byBody.execute("SELECT 1").body()).contains("[CONNECTION_CLOSED]");
    assertFails("LOGIN_FAILED", () -> connect("ann", "pä:ss word"));
    assertThat(connect("ann", "new").isValid(0)).isTrue();
    Files.writeString(users, "damaged");
    assertFails("INVALID_USERS_FILE", () -> connect("ann", "new"));
  }

  @Test
  void healthIsOpenAndMetricsAreNot() throws IOException {
    assertThat(Http.get(server, "/health").body()).isEqualTo("ok\n");
    assertThat(Http.get(server, "/metrics", basic("bo", "x")).status()).isEqualTo(401);
    assertThat(Http.get(server, "/metrics", BO).body())
        .contains("# TYPE sluice_login_failures_total counter\nsluice_login_failures_total 1\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Host: pages.example",
        "Host: 127.0.0.1.pages.example",
        "Origin: https://pages.example",
        "Origin: null",
        "Origin: http://127.0.0.1:1"
      })
  void aWebPageCannotDriveALoopbackServer(String header) throws IOException {
    assertThat(new JsonClient(Servers.SHARED).request("openConnection", "", header).status())
        .isEqualTo(403);
    assertThat(Http.get(Servers.SHARED, "/metrics", header).status()).isEqualTo(403);
  }

  @Test
  void theServersOwnPagesCan() throws IOException {
    assertThat(
            Http.get(Servers.SHARED, "/metrics", "Host: localhost:1", "Origin: http://localhost:1")
                .status())
        .isEqualTo(200);
  }

  @Test
  void aHostThatOthersCanReachNeedsUsers() {
    assertThatThrownBy(
            () -> Servers.start(ServerConfig.loopback().withAddress("0.0.0.0", 0)).close())
        .hasMessageContaining("--users");
  }

  @Test
  void theLogHasOneLineAStatementAndNoSecret() throws SQLException {
    Connection ann = connect("ann", "pä:ss word");
    run(ann, "SELECT *,\n'hidden' -- hidden\nFROM range(3)", "SET my.key = hidden");
    assertFails(
        "ACCESS_DENIED",
        () ->
            run(
                ann,
                "INSERT INTO jdbc.`jdbc:unknown:hidden` WITH (dbtable 't', password 'hidden')"
                    + " SELECT 1"));
    assertThat(log).hasSize(3).allSatisfy(line -> assertThat(line).doesNotContain("hidden", "\n"));
    assertThat(log.get(0))
        .matches("\\S+Z user=ann outcome=OK ms=\\d+ rows=3 sql=\\QSELECT *, *** FROM range(3)\\E");
    assertThat(log.get(2)).contains("outcome=ACCESS_DENIED");
  }

  private Connection connect(String user, String password) throws SQLException {
    return DriverManager.getConnection(server.jdbcUrl(), user, password);
  }

  private void setUser(User user, String password) {
    new UsersFile(users).put(new Account(user, PasswordHash.of(password, 10)));
  }
}
