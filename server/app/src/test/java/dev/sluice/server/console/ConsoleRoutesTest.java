package dev.sluice.server.console;

import static dev.sluice.server.testing.Http.basic;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.engine.access.User;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.auth.Account;
import dev.sluice.server.auth.PasswordHash;
import dev.sluice.server.auth.UsersFile;
import dev.sluice.server.testing.Http;
import dev.sluice.server.testing.Servers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the console's calls allow. The page itself is tried in a browser, by ConsoleIT. */
class ConsoleRoutesTest {
  private static final String ANN = basic("ann", "a");
  private static final String BO = basic("bo", "b");

  private SluiceServer server;
  private Tab ann;
  private Tab bo;

  private final class Tab {
    private final String login;
    private final String connection;

    Tab(String login) throws IOException {
      this.login = login;
      this.connection =
          Http.post(server, "/console/open", "{}", login).json().get("connection").asText();
    }

    Http.Reply call(String name, String fields) throws IOException {
      return callAs(login, name, fields);
    }

    Http.Reply callAs(String header, String name, String fields) throws IOException {
      String body = "{'connection': '%s'%s}".formatted(connection, fields);
      return Http.post(server, "/console/" + name, body, header);
    }

    /** The first reply that is not "working". */
    Http.Reply run(int number, String sql) throws IOException {
      Http.Reply reply;
      do {
        reply = call("run", ", 'run': %d, 'sql': '%s'".formatted(number, sql));
      } while (reply.body().startsWith("{\"working\""));
      return reply;
    }
  }

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    Path users = folder.resolve("users");
    new UsersFile(users).put(new Account(new User("ann", false), PasswordHash.of("a", 10)));
    new UsersFile(users).put(new Account(new User("bo", true), PasswordHash.of("b", 10)));
    server = Servers.start(ServerConfig.loopback().withUsers(users));
    ann = new Tab(ANN);
    bo = new Tab(BO);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void everyRouteNeedsTheLoginAndThePagesOwnOrigin() throws IOException {
    for (String path : List.of("/", "/console/main.js", "/console/sluice-jdbc.jar")) {
      assertThat(Http.get(server, path).status()).isEqualTo(401);
      assertThat(Http.get(server, path, ANN, "Host: other.test").status()).isEqualTo(403);
    }
    assertThat(Http.get(server, "/", ANN).head())
        .contains("text/html", "default-src 'none'", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
    assertThat(Http.post(server, "/console/open", "{}").status()).isEqualTo(401);
    assertThat(Http.post(server, "/console/open", "{}", ANN, "Origin: http://other.test").status())
        .isEqualTo(403);
    for (String call :
        "catalog columns layout split run fetch release activity cancel close".split(" ", -1)) {
      assertThat(ann.callAs("Accept: */*", call, "").status()).isEqualTo(401);
      assertThat(ann.callAs(BO, call, "").body()).startsWith("[ACCESS_DENIED]");
    }
    assertThat(bo.run(1, "CREATE DATABASE of_bo").body()).startsWith("[READ_ONLY_USER]");
    assertThat(ann.call("run", ", 'run': 'one'").status()).isEqualTo(400);
    assertThat(Http.post(server, "/console/run", "", ANN).status()).isEqualTo(400);
  }

  @Test
  void aUserSeesAndCancelsOnlyTheirOwnStatements() throws IOException {
    ann.run(1, "SELECT ~hunter2~");
    ann.call("run", ", 'run': 2, 'sql': '" + Servers.ENDLESS + "'");
    JsonNode own = ann.call("activity", "").json();
    String statement = ", 'statement': " + own.at("/open/0/id");
    assertThat(own.at("/recent/0/sql").asText()).isEqualTo("SELECT ***");
    assertThat(bo.call("activity", "").body()).isEqualTo("{\"open\":[],\"recent\":[]}");
    assertThat(bo.call("cancel", statement).body()).isEqualTo("false");
    assertThat(ann.call("fetch", ", 'run': 2, 'offset': 0").json().has("working")).isTrue();
    assertThat(ann.call("cancel", statement).body()).isEqualTo("true");
    assertThat(ann.run(2, Servers.ENDLESS).body()).startsWith("[OPERATION_CANCELED]");
  }

  @Test
  void aRequestThatIsRepeatedLateOrCancelledAheadWritesNothingMore() throws IOException {
    String insert = "INSERT INTO console_once VALUES (1)";
    ann.run(1, "CREATE TABLE console_once (n INT)");
    assertThat(ann.run(2, insert).json().get("written").asInt()).isEqualTo(1);
    assertThat(ann.run(2, insert).json().get("written").asInt()).isEqualTo(1);
    ann.call("release", ", 'run': 3");
    assertThat(ann.run(3, insert).body()).startsWith("[OPERATION_CANCELED]");
    assertThat(ann.run(2, insert).body()).startsWith("[OPERATION_CANCELED]");
    assertThat(ann.run(4, "SELECT count(*) FROM console_once").json().get("rows"))
        .hasToString("[[\"1\"]]");
    ann.run(5, "DROP TABLE console_once");
  }
}
