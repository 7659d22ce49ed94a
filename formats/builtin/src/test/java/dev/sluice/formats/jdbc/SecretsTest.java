package dev.sluice.formats.jdbc;

import static dev.sluice.formats.SourceHarness.options;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.option.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://db/shop?user=ann&password=hunter2&ssl=true",
        "jdbc:postgresql://db/shop?sslpassword=x;hunter2",
        "jdbc:derby:shop;user=ann;bootPassword=hunter2;create=true",
        "jdbc:sqlserver://db;PWD={x;hunter2};databaseName=shop",
        "jdbc:mysql://ann:hunter2@db/shop",
        "jdbc:oracle:thin:ann/hunter2@db:1521:shop"
      })
  void masksThePasswordInAUrlAndKeepsTheRest(String url) {
    assertThat(Secrets.masked(options("URL", url)).text("url").orElseThrow())
        .doesNotContain("hunter2")
        .contains("shop", "(redacted)");
  }

  @Test
  void masksSecretOptionsAndMessagesThatQuoteThem() {
    Options options = options("Password", "hunter2", "api_token", "t0k3n", "dbtable", "stock");

    assertThat(Secrets.masked(options).asMap().toString())
        .doesNotContain("hunter2", "t0k3n")
        .contains("dbtable=stock");
    assertThat(Secrets.scrub("Wrong password hunter2", options)).doesNotContain("hunter2");
  }
}
