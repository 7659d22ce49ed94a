package dev.sluice.oracle;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/**
 * Starts Spark and serves one Spark session for each connection.
 *
 * <p>Arguments: a folder to work in, and a port (0 picks a free one). Prints {@code port N} when
 * ready, and stops when its standard input closes, so that it never outlives its parent.
 */
public final class Oracle {
  private Oracle() {}

  public static void main(String[] arguments) throws IOException {
    SparkSession spark = startSpark(Path.of(arguments[0]).toAbsolutePath());
    int port = Integer.parseInt(arguments[1]);
    try (ServerSocket server = new ServerSocket(port, 0, InetAddress.getLoopbackAddress())) {
      new Thread(Oracle::exitAtEndOfInput).start();
      System.out.println("port " + server.getLocalPort());
      while (true) {
        new Thread(new Conversation(server.accept(), spark.newSession())).start();
      }
    }
  }

  private static SparkSession startSpark(Path folder) {
    System.setProperty("derby.stream.error.file", folder.resolve("derby.log").toString());
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.sql.shuffle.partitions", 4)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.local.dir", folder.resolve("spill").toString())
        .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
        // As in Spark's SQL shell; java.sql dates would move days before 1582.
        .config("spark.sql.datetime.java8API.enabled", true)
        .getOrCreate();
  }

  private static void exitAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
      System.exit(0);
    } catch (IOException e) {
      System.exit(1);
    }
  }
}
