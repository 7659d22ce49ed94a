package dev.sluice.suite.bench;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.calcite.avatica.jdbc.JdbcMeta;
import org.apache.calcite.avatica.remote.LocalService;
import org.apache.calcite.avatica.server.AvaticaProtobufHandler;
import org.eclipse.jetty.server.Server;
import org.jspecify.annotations.Nullable;

/** Moving many rows to a client that calls {@code getObject} on every cell. */
final class Fetch {
  private static final int ROWS_AT_SCALE_ONE = 500_000;

  private Fetch() {}

  static List<Result> lineitem(Arena arena) throws Exception {
    // An order has four lines on average, and one key in four is used.
    long lastKey = Math.round(ROWS_AT_SCALE_ONE * Math.min(1, arena.scale));
    Path folder = arena.data.table("lineitem");
    String ours = "SELECT * FROM parquet.`%s` WHERE l_orderkey <= %d".formatted(folder, lastKey);
    String duckdbs =
        "SELECT * FROM '%s/*.parquet' WHERE l_orderkey <= %d".formatted(folder, lastKey);
    Server avatica = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    avatica.setHandler(new AvaticaProtobufHandler(new LocalService(new JdbcMeta("jdbc:duckdb:"))));
    avatica.start();
    try {
      return List.of(
          arena.race(
              "Fetch about %d lineitem rows".formatted(lastKey),
              arena.field(Contender.DUCKDB, Contender.AVATICA),
              (contender, round) ->
                  switch (contender) {
                    case SLUICE -> fetch(arena.sluiceUrl(), ours);
                    case DUCKDB -> fetch("jdbc:duckdb:", duckdbs);
                    case AVATICA ->
                        fetch(
                            "jdbc:avatica:remote:serialization=protobuf;url=" + avatica.getURI(),
                            duckdbs);
                    case SPARK ->
                        throw new IllegalArgumentException("Spark runs without a JDBC server here");
                  }));
    } finally {
      avatica.stop();
    }
  }

  private static Measurement fetch(String url, String sql) {
    try (Connection connection = DriverManager.getConnection(url)) {
      return Measurement.of(() -> List.of(readEveryCell(connection, sql)));
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The number of cells, and a sum over the numbers and texts among them. */
  private static List<@Nullable String> readEveryCell(Connection connection, String sql) {
    long cells = 0;
    long sum = 0;
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      int columns = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        for (int column = 1; column <= columns; column++) {
          Object cell = rows.getObject(column);
          cells++;
          if (cell instanceof Long key) {
            sum += key;
          } else if (cell instanceof String text) {
            sum += text.length();
          }
        }
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return List.of(Long.toString(cells), Long.toString(sum));
  }
}
