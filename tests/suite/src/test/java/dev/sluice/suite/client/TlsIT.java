package dev.sluice.suite.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.http.Keystore;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The driver over TLS, with certificates that the JDK's keytool makes. */
class TlsIT {
  private static final String PASSWORD = "changeit";

  @TempDir Path folder;

  @Test
  void aTrustedCertificateOfTheRightNameIsNeeded() throws Exception {
    try (SluiceServer server = start("ip:127.0.0.1")) {
      for (String trust : List.of("server.pem", "server.p12&trustStorePassword=" + PASSWORD)) {
        try (Connection connection =
            DriverManager.getConnection(server.jdbcUrl() + "&trustStore=" + folder + "/" + trust)) {
          assertThat(
                  Clients.column(
                      connection.createStatement().executeQuery("SELECT * FROM range(300000)"),
                      "id"))
              .hasSize(300_000);
        }
      }
      assertThatThrownBy(() -> DriverManager.getConnection(server.jdbcUrl()))
          .hasMessageContaining("[CANNOT_CONNECT]")
          .hasMessageContaining("certification path")
          .hasMessageContaining("trustStore");
      assertThatThrownBy(
              () -> DriverManager.getConnection(server.jdbcUrl().replace("?ssl=true", "")))
          .hasMessageContaining("ssl=true");
    }
  }

  @Test
  void aStockClientCanWaitForAStatementOverTls() throws Exception {
    try (SluiceServer server = start("ip:127.0.0.1")) {
      Connection connection =
          DriverManager.getConnection(
              "jdbc:avatica:remote:url=%s;truststore=%s/server.p12;truststore_password=%s"
                  .formatted(server.uri(), folder, PASSWORD));
      FutureTask<String> running =
          new FutureTask<>(() -> Clients.single(connection, Clients.ENDLESS));
      new Thread(running).start();
      assertThatThrownBy(() -> running.get(2, TimeUnit.SECONDS))
          .isInstanceOf(TimeoutException.class);
      assertThat(Clients.single(connection, "SELECT 1")).isEqualTo("1");
      connection.close();
      assertThatThrownBy(running::get).hasMessageContaining("The statement was cancelled");
    }
  }

  @Test
  void aTrustedCertificateOfAnotherNameIsRefused() throws Exception {
    try (SluiceServer server = start("dns:other.example")) {
      assertThatThrownBy(
              () ->
                  DriverManager.getConnection(
                      server.jdbcUrl() + "&trustStore=" + folder + "/server.pem"))
          .hasMessageContaining("[CANNOT_CONNECT]")
          .hasMessageContaining("127.0.0.1>")
          .hasMessageContaining("Connect by a name");
    }
    assertThatThrownBy(
            () ->
                Shop.start(
                    ServerConfig.loopback()
                        .withKeystore(new Keystore(folder.resolve("server.p12"), "wrong"))))
        .hasMessageContaining("Cannot read the keystore");
  }

  private SluiceServer start(String name) throws Exception {
    keytool("-genkeypair -keyalg EC -dname CN=sluice -ext san=" + name);
    keytool("-exportcert -rfc -file server.pem");
    return Shop.start(
        ServerConfig.loopback().withKeystore(new Keystore(folder.resolve("server.p12"), PASSWORD)));
  }

  private void keytool(String arguments) throws Exception {
    Stream<String> all =
        Arrays.stream(
            (arguments + " -alias server -keystore server.p12 -storepass " + PASSWORD).split(" "));
    Clients.Ended ended =
        Clients.run(
            folder,
            Stream.concat(Stream.of(Clients.jdkTool("keytool")), all).toArray(String[]::new));
    assertThat(ended.status()).as(ended.output()).isZero();
  }
}
