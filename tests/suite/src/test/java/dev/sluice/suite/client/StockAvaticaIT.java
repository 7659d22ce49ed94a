package dev.sluice.suite.client;

import static dev.sluice.suite.client.Clients.column;
import static dev.sluice.suite.client.Clients.single;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.engine.access.User;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.auth.Account;
import dev.sluice.server.auth.PasswordHash;
import dev.sluice.server.auth.UsersFile;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Avatica's own JDBC driver, in the release that DBeaver ships and in the server's, in both
 * encodings.
 */
@ParameterizedClass
@CsvSource({"1.23, JSON", "1.23, PROTOBUF", "1.28, JSON", "1.28, PROTOBUF"})
class StockAvaticaIT {
  private static final ClassLoader OLD_RELEASE = oldRelease();

  private final String release;
  private final String encoding;
  private Connection connection;

  StockAvaticaIT(String release, String encoding) {
    this.release = release;
    this.encoding = encoding;
  }

  @BeforeEach
  void open() throws Exception {
    connection = connect(Shop.SERVER, "", Map.of());
    assertThat(connection.getClass().getClassLoader() == OLD_RELEASE)
        .isEqualTo(release.equals("1.23"));
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void readsEveryType() throws SQLException {
    ResultSet row =
        connection
            .createStatement()
            .executeQuery(
                """
                SELECT true, 1Y, 9007199254740993, float(0.1), double('-Infinity'), -1234567890123456789012345678.9012345678, 'é😀', X'00FF',
                  DATE '2020-02-29', TIMESTAMP '2020-01-01 01:02:03.456', NULL, array(named_struct('a', '"', 'b', map(1, DATE '2020-01-01'))), INTERVAL 14 MONTHS\
                """);
    assertThat(row.next()).isTrue();
    List<Object> values = new ArrayList<>();
    for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
      values.add(row.getObject(column));
    }
    assertThat(values)
        .containsExactly(
            true,
            (byte) 1,
            9007199254740993L,
            0.1,
            Double.NEGATIVE_INFINITY,
            new BigDecimal("-1234567890123456789012345678.9012345678"),
            "é😀",
            new byte[] {0, -1},
            Date.valueOf("2020-02-29"),
            Timestamp.valueOf("2020-01-01 01:02:03.456"),
            null,
            "[{\"a\":\"\\\"\",\"b\":{\"1\":\"2020-01-01\"}}]",
            "1-2");
    // The older release prints no fraction, whatever it is told.
    assertThat(row.getString(10))
        .isEqualTo("2020-01-01 01:02:03" + (release.equals("1.23") ? "" : ".456"));
  }

  @Test
  void streamsManyFramesAndObeysMaxRows() throws SQLException {
    Statement statement = connection.createStatement();
    assertThat(column(statement.executeQuery("SELECT * FROM range(200000)"), "id"))
        .hasSize(200_000)
        .doesNotHaveDuplicates();
    statement.setMaxRows(3);
    assertThat(column(statement.executeQuery("SELECT * FROM range(9000000000000000)"), "id"))
        .hasSize(3);
  }

  @Test
  void writesWithParametersAndBatches() throws SQLException {
    Statement statement = connection.createStatement();
    statement.addBatch("DROP TABLE IF EXISTS stock");
    statement.addBatch(
        "CREATE TABLE stock (n BIGINT, d DECIMAL(30,20), s STRING, b BINARY, day DATE, seen"
            + " TIMESTAMP, f FLOAT)");
    assertThat(statement.executeBatch()).containsExactly(0, 0);
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO stock VALUES (?, ?, ?, ?, ?, ?, ?)");
    insert.setLong(1, 1);
    assertThatThrownBy(insert::executeUpdate).hasMessageContaining("UNBOUND_SQL_PARAMETER");
    insert.setBigDecimal(2, new BigDecimal("0.12345678901234567891"));
    insert.setNull(3, Types.VARCHAR);
    insert.setBytes(4, new byte[] {65});
    insert.setDate(5, Date.valueOf("2020-01-02"));
    insert.setTimestamp(6, Timestamp.valueOf("2020-01-02 03:04:05.678"));
    insert.setFloat(7, 0.1f);
    assertThat(insert.executeUpdate()).isEqualTo(1);
    insert.addBatch();
    insert.addBatch();
    assertThat(insert.executeBatch()).containsExactly(1, 1);
    assertThat(
            single(
                connection,
                "SELECT concat(count(*), string(s)) FROM (SELECT struct(*) AS s FROM stock) GROUP"
                    + " BY s"))
        .isEqualTo(
            "3{1, 0.12345678901234567891, null, A, 2020-01-02, 2020-01-02 03:04:05.678, 0.1}");
    PreparedStatement query = connection.prepareStatement("SELECT ? + 1 AS n");
    query.setInt(1, 41);
    assertThat(column(query.executeQuery(), "n")).containsExactly("42");
    PreparedStatement echo = connection.prepareStatement("SELECT ? AS list, string(?) AS number");
    echo.setArray(1, connection.createArrayOf("BIGINT", new Object[] {1L, null}));
    echo.setDouble(2, Double.NaN);
    assertThat(column(echo.executeQuery(), "list")).containsExactly("[1,null]");
    assertThat(column(echo.executeQuery(), "number")).containsExactly("NaN");
  }

  @Test
  void listsTheCatalog() throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    assertThat(column(metadata.getCatalogs(), "TABLE_CAT")).containsExactly("spark_catalog");
    assertThat(column(metadata.getSchemas(), "TABLE_SCHEM")).contains("default", "shop");
    assertThat(column(metadata.getTables(null, "shop", null, null), "TABLE_NAME"))
        .containsExactly("orders", "nested");
    assertThat(column(metadata.getTables(null, "shop", "%", new String[] {"VIEW"}), "TABLE_NAME"))
        .containsExactly("nested");
    assertThat(column(metadata.getColumns(null, "shop", "orders", null), "TYPE_NAME"))
        .containsExactly("BIGINT", "STRING", "DECIMAL", "FLOAT", "DATE", "STRING");
    assertThat(column(metadata.getTableTypes(), "TABLE_TYPE")).containsExactly("TABLE", "VIEW");
    assertThat(column(metadata.getTypeInfo(), "TYPE_NAME")).contains("TIMESTAMP_NTZ");
    assertThat(metadata.getSQLKeywords()).contains("LIMIT");
    assertThat(connection.isReadOnly()).isFalse();
  }

  @Test
  void keepingPropertiesInStepDoesNotUndoUse() throws SQLException {
    assertThat(connection.getSchema()).isEqualTo("default");
    connection.createStatement().execute("USE shop");
    connection.setAutoCommit(false);
    assertThat(single(connection, "SELECT current_database()")).isEqualTo("shop");
    connection.setSchema("default");
    assertThat(single(connection, "SELECT current_database()")).isEqualTo("default");
    connection.rollback();
    connection.commit();
  }

  @Test
  void anErrorKeepsItsStateAndTheConnection() throws SQLException {
    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> single(connection, "SELECT * FROM missing"))
        .withMessageContaining("[TABLE_OR_VIEW_NOT_FOUND]")
        .satisfies(error -> assertThat(error.getSQLState()).isEqualTo("42P01"));
    assertThat(single(connection, "SELECT {fn ucase('a')}")).isEqualTo("A");
  }

  @Test
  void aLongStatementOutlivesTheClientsHttpTimeOutUntilItsConnectionCloses() throws Exception {
    // The older release has no such property, and waits three minutes for the same interim
    // responses.
    String timeout = release.equals("1.23") ? "" : ";http_response_timeout=1500";
    try (Connection impatient = connect(Shop.SERVER, timeout, Map.of())) {
      FutureTask<String> running = new FutureTask<>(() -> single(impatient, Clients.ENDLESS));
      new Thread(running).start();
      assertThatThrownBy(() -> running.get(2500, TimeUnit.MILLISECONDS))
          .isInstanceOf(TimeoutException.class);
      impatient.close();
      assertThatThrownBy(running::get).hasMessageContaining("OPERATION_CANCELED");
    }
  }

  @Test
  void logsInEitherWay(@TempDir Path folder) throws Exception {
    new UsersFile(folder.resolve("users"))
        .put(new Account(new User("ann", false), PasswordHash.of("right", 10)));
    try (SluiceServer server =
            Shop.start(ServerConfig.loopback().withUsers(folder.resolve("users")));
        Connection byHeader =
            connect(
                server, ";authentication=BASIC;avatica_user=ann;avatica_password=right", Map.of());
        Connection byProperties = connect(server, "", Map.of("user", "ann", "password", "right"))) {
      assertThat(single(byHeader, "SELECT current_user()")).isEqualTo("ann");
      assertThat(single(byProperties, "SELECT current_user()")).isEqualTo("ann");
      assertThatThrownBy(() -> connect(server, "", Map.of("user", "ann", "password", "wrong")))
          .hasMessageContaining("LOGIN_FAILED");
      assertThatThrownBy(() -> connect(server, "", Map.of())).hasMessageContaining("401");
    }
  }

  @Test
  void canBeToldThatDoubleQuotesHoldNames() throws Exception {
    try (Connection quoting =
        connect(Shop.SERVER, "", Map.of("spark.sql.ansi.doubleQuotedIdentifiers", "true"))) {
      assertThat(single(quoting, "SELECT min(\"item\") FROM \"shop\".\"orders\""))
          .isEqualTo("item 0");
    }
  }

  private Connection connect(SluiceServer server, String more, Map<String, String> info)
      throws Exception {
    ClassLoader loader = release.equals("1.23") ? OLD_RELEASE : getClass().getClassLoader();
    Driver driver =
        loader
            .loadClass("org.apache.calcite.avatica.remote.Driver")
            .asSubclass(Driver.class)
            .getConstructor()
            .newInstance();
    Properties properties = new Properties();
    properties.putAll(info);
    return driver.connect(
        "jdbc:avatica:remote:url=" + server.uri() + ";serialization=" + encoding + more,
        properties);
  }

  private static ClassLoader oldRelease() {
    try {
      URL logging = org.slf4j.Logger.class.getProtectionDomain().getCodeSource().getLocation();
      return new URLClassLoader(
          new URL[] {Clients.OTHER_JARS.resolve("avatica-1.23.jar").toUri().toURL(), logging},
          ClassLoader.getPlatformClassLoader());
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
