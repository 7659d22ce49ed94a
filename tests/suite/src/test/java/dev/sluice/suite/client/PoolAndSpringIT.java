package dev.sluice.suite.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.sluice.jdbc.SluiceDataSource;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** HikariCP, and Spring's JdbcTemplate on top of it. */
class PoolAndSpringIT {
  record Item(long id, String name, BigDecimal price, LocalDate day) {}

  @Test
  void anUnsupportedFeatureDoesNotCostThePoolItsConnection() throws SQLException {
    try (HikariDataSource pool = pool(Shop.SERVER)) {
      try (Connection connection = pool.getConnection()) {
        connection.createStatement().execute("CREATE TEMP VIEW mine AS SELECT 'same session'");
        assertThatThrownBy(connection::setSavepoint)
            .isInstanceOf(SQLFeatureNotSupportedException.class);
        assertThatThrownBy(() -> connection.createStatement().execute("DELETE FROM shop.orders"))
            .isInstanceOf(SQLFeatureNotSupportedException.class);
        connection.setAutoCommit(false);
        connection.setReadOnly(true);
        connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
        Clients.single(connection, "SELECT 1");
      }
      try (Connection connection = pool.getConnection()) {
        assertThat(Clients.single(connection, "SELECT * FROM mine")).isEqualTo("same session");
        assertThat(connection.getAutoCommit()).isTrue();
      }
    }
  }

  @Test
  void thePoolReplacesAConnectionThatTheServerHasDropped() throws SQLException {
    AtomicLong clock = new AtomicLong();
    try (SluiceServer server =
            SluiceServer.start(Shop.ENGINE, ServerConfig.loopback(), clock::get);
        HikariDataSource pool = pool(server)) {
      try (Connection connection = pool.getConnection()) {
        clock.addAndGet(Duration.ofDays(1).toNanos());
        server.expireIdle();
        assertThatThrownBy(() -> Clients.single(connection, "SELECT 1"))
            .isInstanceOf(SQLNonTransientConnectionException.class);
      }
      assertThat(new JdbcTemplate(pool).queryForObject("SELECT 1", Integer.class)).isEqualTo(1);
    }
  }

  @Test
  void jdbcTemplateWritesReadsAndTranslatesErrors() {
    try (HikariDataSource pool = pool(Shop.SERVER)) {
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      jdbc.execute(
          "CREATE TABLE spring_items (id BIGINT, name STRING, price DECIMAL(9,2), day DATE)");
      List<Item> items =
          List.of(
              new Item(1, "it's", new BigDecimal("1.50"), LocalDate.of(2024, 2, 29)),
              new Item(2, null, new BigDecimal("100.00"), null));
      List<Object[]> batch =
          items.stream()
              .map(item -> new Object[] {item.id(), item.name(), item.price(), item.day()})
              .toList();
      new TransactionTemplate(new DataSourceTransactionManager(pool))
          .executeWithoutResult(
              status ->
                  assertThat(
                          jdbc.batchUpdate("INSERT INTO spring_items VALUES (?, ?, ?, ?)", batch))
                      .containsExactly(1, 1));

      assertThat(
              new NamedParameterJdbcTemplate(jdbc)
                  .query(
                      "SELECT * FROM spring_items WHERE id IN (:ids) ORDER BY id",
                      Map.of("ids", List.of(1, 2)),
                      new DataClassRowMapper<>(Item.class)))
          .isEqualTo(items);
      assertThat(jdbc.queryForMap("SELECT count(*) AS n FROM spring_items WHERE name = ?", "it's"))
          .containsEntry("n", 1L);
      assertThatThrownBy(() -> jdbc.queryForList("SELECT * FROM missing"))
          .isInstanceOf(BadSqlGrammarException.class);
      assertThatThrownBy(() -> jdbc.queryForList("SELECT 1 / 0"))
          .isInstanceOf(DataIntegrityViolationException.class);
    }
  }

  private static HikariDataSource pool(SluiceServer server) {
    HikariConfig config = new HikariConfig();
    config.setDataSourceClassName(SluiceDataSource.class.getName());
    config.addDataSourceProperty("url", server.jdbcUrl());
    config.setMaximumPoolSize(1);
    return new HikariDataSource(config);
  }
}
