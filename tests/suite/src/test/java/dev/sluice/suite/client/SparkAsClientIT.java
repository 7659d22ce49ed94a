package dev.sluice.suite.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SqlSession;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Real Spark reads from Sluice through its JDBC source, with nothing set but the URL. */
class SparkAsClientIT {
  @Test
  void readsTheSameRowsWithFiltersPushedDownAndInPartitions() {
    try (SqlSession spark = Spark.connect();
        SqlSession sluice = JdbcSession.open(Shop.SERVER.jdbcUrl())) {
      spark.run(
          "ADD JAR '" + Clients.DRIVER_JAR + "'",
          """
          CREATE TEMP VIEW orders USING jdbc OPTIONS (url '%s', driver 'dev.sluice.jdbc.SluiceDriver', dbtable 'shop.orders',
            partitionColumn 'id', lowerBound '0', upperBound '1000', numPartitions '3')\
          """
              .formatted(Shop.SERVER.jdbcUrl()));
      sluice.run("USE shop");
      for (String query :
          List.of(
              "SELECT * FROM orders ORDER BY id",
              "SELECT count(*) FROM orders",
              "SELECT count(*) FROM orders WHERE item <> 'it\\'s \\\\'",
              "SELECT item, typeof(weight) FROM orders WHERE town = 'Ayr' AND day < DATE"
                  + " '2024-01-09' AND item LIKE 'item%' ORDER BY 1")) {
        assertThat(spark.rows(query)).isNotEmpty().isEqualTo(sluice.rows(query));
      }
    }
  }
}
