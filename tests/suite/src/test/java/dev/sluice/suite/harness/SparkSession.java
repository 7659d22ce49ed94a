package dev.sluice.suite.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The client's end of a conversation with the oracle: a line of JSON each way. */
final class SparkSession implements SqlSession {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Socket socket;
  private final BufferedReader replies;

  private SparkSession(Socket socket) throws IOException {
    this.socket = socket;
    this.replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
  }

  static SqlSession open(int port) {
    try {
      return new SparkSession(new Socket(InetAddress.getLoopbackAddress(), port));
    } catch (IOException e) {
      throw new UncheckedIOException("Spark does not answer on port " + port, e);
    }
  }

  @Override
  public Answer ask(String sql) {
    try {
      socket.getOutputStream().write((JSON.writeValueAsString(sql) + "\n").getBytes(UTF_8));
      String line = replies.readLine();
      if (line == null) {
        throw new EOFException("Spark hung up on: " + sql);
      }
      JsonNode reply = JSON.readTree(line);
      return reply.has("message")
          ? Answer.Failure.of(reply.get("message").asText())
          : result(reply);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Answer result(JsonNode reply) {
    List<Answer.Column> columns = new ArrayList<>();
    for (JsonNode column : reply.get("columns")) {
      columns.add(Answer.Column.of(column.get("label").asText(), column.get("type").asText()));
    }
    List<List<@Nullable String>> rows = new ArrayList<>();
    for (JsonNode row : reply.get("rows")) {
      List<@Nullable String> cells = new ArrayList<>();
      row.forEach(cell -> cells.add(cell.textValue()));
      rows.add(cells);
    }
    return columns.isEmpty() ? new Answer.Done() : new Answer.Rows(columns, rows);
  }
}
