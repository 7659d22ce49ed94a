package dev.sluice.server.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.server.SluiceServer;
import java.io.IOException;
import java.net.Socket;
import java.util.UUID;

/**
 * Speaks Avatica's JSON by hand, on one connection and its first statement, as the ODBC driver
 * does.
 */
public final class JsonClient {
  private final SluiceServer server;
  private final String id = UUID.randomUUID().toString();

  public JsonClient(SluiceServer server) {
    this.server = server;
  }

  /** Opens the connection, with the given {@code info} entries, and creates statement 1. */
  public JsonClient open(String info, String... headers) throws IOException {
    ok(request("openConnection", "'info': {" + info + "}", headers));
    ok(request("createStatement", "", headers));
    return this;
  }

  public String id() {
    return id;
  }

  public Http.Reply request(String name, String fields, String... headers) throws IOException {
    return Http.read(start(name, fields, headers));
  }

  public Http.Reply execute(String sql, String... headers) throws IOException {
    return Http.read(startExecute(sql, headers));
  }

  public Socket startExecute(String sql, String... headers) throws IOException {
    return start(
        "prepareAndExecute", "'statementId': 1, 'maxRowCount': -1, 'sql': '" + sql + "'", headers);
  }

  public Http.Reply fetch(long offset) throws IOException {
    return request("fetch", "'statementId': 1, 'fetchMaxRowCount': 100, 'offset': " + offset);
  }

  /** One of Sluice's own routes. */
  public Http.Reply post(String path, String... headers) throws IOException {
    return Http.post(server, path, "{'connectionId': '" + id + "', 'statementId': 1}", headers);
  }

  public static JsonNode firstFrame(Http.Reply reply) throws IOException {
    return ok(reply).at("/results/0/firstFrame");
  }

  public static JsonNode ok(Http.Reply reply) throws IOException {
    if (reply.status() != 200) {
      throw new AssertionError(reply.body());
    }
    return reply.json();
  }

  private Socket start(String name, String fields, String... headers) throws IOException {
    return Http.startPost(
        server,
        "/",
        "{'request': '%s', 'connectionId': '%s'%s}"
            .formatted(name, id, fields.isEmpty() ? "" : ", " + fields),
        headers);
  }
}
