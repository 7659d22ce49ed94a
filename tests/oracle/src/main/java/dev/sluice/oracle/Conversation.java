package dev.sluice.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.Socket;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.spark.sql.SparkSession;

/**
 * One client's connection. Each line from the client is a statement as a JSON string, and each line
 * to it is a {@link Reply} as JSON.
 */
final class Conversation implements Runnable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Socket socket;
  private final SparkSession session;
  private final String jobGroup = UUID.randomUUID().toString();

  Conversation(Socket socket, SparkSession session) {
    this.socket = socket;
    this.session = session;
  }

  @Override
  public void run() {
    // Statements run on a second thread so that this one sees a client hang up, and cancels.
    ExecutorService worker = Executors.newSingleThreadExecutor();
    try (socket) {
      socket.setTcpNoDelay(true);
      BufferedReader requests =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        String sql = JSON.readValue(line, String.class);
        worker.execute(() -> answer(sql));
      }
    } catch (IOException e) {
      System.err.println("Lost a client: " + e);
    } finally {
      session.sparkContext().cancelJobGroup(jobGroup);
      worker.shutdown();
    }
  }

  private void answer(String sql) {
    SparkSession.setActiveSession(session);
    session.sparkContext().setJobGroup(jobGroup, "oracle", true);
    try {
      OutputStream replies = socket.getOutputStream();
      replies.write(JSON.writeValueAsBytes(Reply.of(session, sql)));
      replies.write('\n');
    } catch (IOException e) {
      System.err.println("Lost a client: " + e);
    }
  }
}
