package dev.sluice.suite.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.suite.harness.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** What the tests of clients share. */
public final class Clients {
  static final Path DRIVER_JAR = Project.ROOT.resolve("driver/jdbc/target/sluice-jdbc.jar");
  static final Path OTHER_JARS = Project.TARGET.resolve("clients");
  static final String ENDLESS = "SELECT sum(id % 7) FROM range(9000000000000000)";

  /** How a child process ended, with its standard output and error together. */
  public record Ended(int status, String output) {}

  private Clients() {}

  /** The text of one column in all rows. The result set is closed. */
  static List<String> column(ResultSet rows, String label) throws SQLException {
    try (rows) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(label));
      }
      return values;
    }
  }

  static String single(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      return rows.next() ? rows.getString(1) : "no row";
    }
  }

  /** A program of the JDK that runs the tests. */
  static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  public static Ended run(Path folder, String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Ended(process.waitFor(), output);
  }
}
