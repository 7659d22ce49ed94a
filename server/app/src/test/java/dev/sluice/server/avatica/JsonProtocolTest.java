package dev.sluice.server.avatica;

import static dev.sluice.server.testing.JsonClient.firstFrame;
import static dev.sluice.server.testing.JsonClient.ok;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.testing.Http;
import dev.sluice.server.testing.JsonClient;
import dev.sluice.server.testing.Servers;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol as {@code docs/protocol.md} promises it to a client that has no Avatica library. */
class JsonProtocolTest {
  private static final AtomicBoolean CANARY_WAS_LOADED = new AtomicBoolean();

  private final SluiceServer server = Servers.start(ServerConfig.loopback());
  private JsonClient client;

  /** Tells if the server loads a class that a request names. */
  static final class Canary {
    static {
      CANARY_WAS_LOADED.set(true);
    }
  }

  @BeforeEach
  void open() throws IOException {
    client =
        new JsonClient(server)
            .open("'sluice.values': 'exact', 'spark.sql.session.timeZone': 'UTC'");
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void exactValuesAreTextWhereJsonWouldRound() throws IOException {
    Http.Reply reply =
        client.execute(
            "SELECT 1, 9007199254740993, 0.10000000000000000000000000001, double(~NaN~), DATE"
                + " ~1500-01-01~, TIMESTAMP_NTZ ~2020-01-01 01:02:03.000001~, X~FF~, map(1,"
                + " array(named_struct(~a~, chr(34))))");
    assertThat(firstFrame(reply).at("/rows/0"))
        .map(JsonNode::asText)
        .containsExactly(
            "1",
            "9007199254740993",
            "0.10000000000000000000000000001",
            "NaN",
            "1500-01-01",
            "2020-01-01 01:02:03.000001",
            "/w==",
            "{\"1\":[{\"a\":\"\\\"\"}]}");
    assertThat(reply.json().at("/results/0/signature/columns/5/type/name").asText())
        .isEqualTo("TIMESTAMP_NTZ");
  }

  @Test
  void parametersCanBeExactToo() throws IOException {
    int statement =
        ok(client.request("prepare", "'sql': 'SELECT ?, ?, ?, ?'")).at("/statement/id").asInt();
    assertThat(
            firstFrame(
                    execute(
                        statement,
                        "null",
                        "{'type': 'NUMBER', 'value': '1.100000000000000000000000000000000'},"
                            + " {'type': 'OBJECT', 'value': {'timestamp': '2020-01-01"
                            + " 01:02:03.000001'}}, {'type': 'DOUBLE', 'value': '-Infinity'},"
                            + " {'type': 'OBJECT', 'value': null}"))
                .at("/rows/0"))
        .map(JsonNode::asText)
        .containsExactly(
            "1.100000000000000000000000000000000",
            "2020-01-01 01:02:03.000001",
            "-Infinity",
            "null");
    assertThat(execute(statement, "null", "{'type': 'INTEGER', 'value': 3000000000}").body())
        .contains("[INVALID_SQL_ARG]");
  }

  @Test
  void aSignatureFromTheClientIsNeitherTrustedNorLoaded() throws IOException {
    int statement = ok(client.request("prepare", "'sql': 'SELECT 1'")).at("/statement/id").asInt();
    String signature =
        "{'sql': 'SELECT 2', 'cursorFactory': {'style': 'RECORD', 'clazz': '"
            + JsonProtocolTest.class.getName()
            + "$Canary'}}";
    assertThat(firstFrame(execute(statement, signature, "")).at("/rows/0/0").asInt()).isEqualTo(1);
    assertThat(CANARY_WAS_LOADED).isFalse();
  }

  @Test
  void theLatestFrameCanBeFetchedAgainAndNoOther() throws IOException {
    long offset =
        firstFrame(client.execute("SELECT * FROM range(1000000) ORDER BY id")).get("rows").size();
    JsonNode frame = ok(client.fetch(offset)).get("frame");
    assertThat(frame.get("offset").asLong()).isEqualTo(offset);
    assertThat(frame.at("/rows/0/0").asLong()).isEqualTo(offset);
    assertThat(ok(client.fetch(offset)).get("frame")).isEqualTo(frame);
    assertThat(client.fetch(0).body()).contains("[INVALID_CURSOR]");
    assertThat(client.fetch(offset + 1).body()).contains("[INVALID_CURSOR]");
    ok(client.request("closeStatement", "'statementId': 1"));
    assertThat(client.fetch(offset).body()).contains("[INVALID_HANDLE]");
  }

  @Test
  void aRequestWithAnIdWritesOnce() throws IOException {
    ok(client.execute("CREATE TABLE written_once (n INT)"));
    for (String id : List.of("a", "a", "b")) {
      assertThat(
              ok(client.execute("INSERT INTO written_once VALUES (1)", "Sluice-Request-Id: " + id))
                  .at("/results/0/updateCount")
                  .asInt())
          .isEqualTo(1);
    }
    assertThat(firstFrame(client.execute("SELECT * FROM written_once")).get("rows")).hasSize(2);
  }

  @Test
  void aWriteThatIsSentAgainAfterItsSocketDroppedHappensOnce() throws Exception {
    String insert = "INSERT INTO sent_again VALUES (1)";
    ok(client.execute("CREATE TABLE sent_again (n INT)"));
    client.startExecute(insert).close();
    Http.awaitMetric(server, "sluice_statements_total", 2);
    ok(client.execute(insert));
    ok(client.execute(insert));
    assertThat(firstFrame(client.execute("SELECT * FROM sent_again")).get("rows"))
        .as("the repeat and one more")
        .hasSize(2);
  }

  @Test
  void aStatementCanBeWatchedCancelledAndTimedOut() throws Exception {
    Socket running = client.startExecute(Servers.ENDLESS);
    Http.awaitOpenStatements(server, 1);
    assertThat(ok(client.post("/progress")).get("running").asBoolean()).isTrue();
    ok(client.post("/cancel"));
    assertThat(Http.read(running).json().get("sqlState").asText()).isEqualTo("HY008");
    assertThat(ok(client.post("/progress")).get("running").asBoolean()).isFalse();
    assertThat(client.execute(Servers.ENDLESS, "Sluice-Timeout: 1").json().get("sqlState").asText())
        .isEqualTo("HYT00");
  }

  @Test
  void aClientThatHangsUpHasItsStatementCancelled() throws Exception {
    Socket running = client.startExecute(Servers.ENDLESS);
    Http.awaitOpenStatements(server, 1);
    running.close();
    Http.awaitOpenStatements(server, 0);
    assertThat(Http.metric(server, "sluice_statements_failed_total")).isEqualTo(1);
  }

  @Test
  void keysAreListedThroughSyncResults() throws IOException {
    String state =
        "{'type': 'METADATA', 'metaDataOperation': 'GET_PRIMARY_KEYS', 'operationArgs': [null,"
            + " 'default', 't']}";
    assertThat(
            ok(client.request("syncResults", "'statementId': 1, 'offset': 0, 'state': " + state))
                .get("moreResults")
                .asBoolean())
        .isTrue();
    assertThat(ok(client.fetch(0)).at("/frame/done").asBoolean()).isTrue();
    assertThat(
            client
                .request(
                    "syncResults",
                    "'statementId': 1, 'offset': 5, 'state': {'type': 'SQL', 'sql': 'SELECT 1'}")
                .body())
        .contains("[INVALID_CURSOR]");
  }

  @Test
  void anErrorHasItsStateAndNoStackTrace() throws IOException {
    Http.Reply reply = client.execute("SELECT 1 / 0");
    assertThat(reply.status()).isEqualTo(500);
    assertThat(reply.json().get("sqlState").asText()).isEqualTo("22012");
    assertThat(reply.body()).doesNotContain("Exception", ".java");
    JsonNode closed = new JsonClient(server).execute("SELECT 1").json();
    assertThat(closed.get("errorCode").asInt()).isEqualTo(1);
    assertThat(closed.at("/exceptions/0").asText())
        .startsWith("org.apache.calcite.avatica.NoSuchConnectionException");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "{",
        "[]",
        "{'request': 'hidden'}",
        "{'request': 'execute'}",
        "{'request': 'prepare'}",
        "{'request': 'openConnection', 'info': hidden}"
      })
  void aMalformedRequestIsRefusedWithoutBeingQuoted(String body) throws IOException {
    assertThat(Http.post(server, "/", body).body())
        .contains("[MALFORMED_REQUEST]")
        .doesNotContain("hidden");
  }

  private Http.Reply execute(int statement, String signature, String values) throws IOException {
    return Http.post(
        server,
        "/",
        "{'request': 'execute', 'statementHandle': {'connectionId': '%s', 'id': %d, 'signature': %s}, 'parameterValues': [%s]}"
            .formatted(client.id(), statement, signature, values));
  }
}
