package dev.sluice.suite.client;

import static dev.sluice.suite.client.Clients.column;
import static dev.sluice.suite.client.Clients.single;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The calls that DBeaver's generic driver makes, by its source, and those that Tableau makes, by
 * its connector documentation. Neither tool runs here.
 */
class BiToolReplayIT {
  private Connection connection;
  private DatabaseMetaData metadata;

  @BeforeEach
  void open() throws SQLException {
    connection = Shop.connect();
    metadata = connection.getMetaData();
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void dbeaverConnectsAndOpensTheNavigator() throws SQLException {
    assertThat(
            List.of(
                metadata.getDatabaseProductName(),
                metadata.getIdentifierQuoteString(),
                metadata.getCatalogSeparator(),
                metadata.getSchemaTerm()))
        .containsExactly("Sluice", "`", ".", "database");
    assertThat(
            List.of(
                metadata.isReadOnly(),
                metadata.supportsTransactions(),
                metadata.storesUpperCaseIdentifiers()))
        .containsOnly(false);
    assertThat(
            List.of(
                metadata.supportsBatchUpdates(),
                metadata.supportsSchemasInDataManipulation(),
                connection.getAutoCommit(),
                connection.isValid(10000)))
        .containsOnly(true);
    assertThat(column(metadata.getClientInfoProperties(), "NAME")).isEmpty();
    connection.setClientInfo("ApplicationName", "DBeaver");

    String catalog = column(metadata.getCatalogs(), "TABLE_CAT").get(0);
    assertThat(connection.getCatalog()).isEqualTo(catalog);
    assertThat(column(metadata.getSchemas(catalog, "%"), "TABLE_SCHEM")).contains("shop");
    assertThat(column(metadata.getTables(catalog, "shop", "%", null), "TABLE_TYPE"))
        .isEqualTo(column(metadata.getTableTypes(), "TABLE_TYPE"));
    assertThat(column(metadata.getColumns(catalog, "shop", "%", "%"), "COLUMN_NAME")).hasSize(10);
    for (ResultSet none :
        List.of(
            metadata.getPrimaryKeys(catalog, "shop", "%"),
            metadata.getImportedKeys(catalog, "shop", "%"),
            metadata.getExportedKeys(catalog, "shop", "orders"),
            metadata.getIndexInfo(catalog, "shop", "orders", false, true),
            metadata.getFunctions(catalog, "shop", "%"),
            metadata.getProcedures(catalog, "shop", "%"))) {
      assertThat(none.next()).isFalse();
    }
    connection.setCatalog(catalog);
    connection.setSchema("shop");
    assertThat(single(connection, "SELECT COUNT(*) FROM orders")).isEqualTo("1000");
  }

  @Test
  void dbeaverPagesThroughATableAndShowsNestedValues() throws SQLException {
    Statement statement =
        connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
    statement.setMaxRows(400);
    statement.setQueryTimeout(60);
    assertThat(
            statement.execute(
                "SELECT x.* FROM spark_catalog.shop.orders x WHERE town = 'Ayr' ORDER BY x.id"
                    + " DESC"))
        .isTrue();
    ResultSet page = statement.getResultSet();
    assertThatThrownBy(() -> page.absolute(200))
        .isInstanceOf(SQLFeatureNotSupportedException.class);
    assertThat(column(page, "id")).hasSize(400).element(200).isEqualTo("598");
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getLargeUpdateCount()).isEqualTo(-1);

    ResultSet row = statement.executeQuery("SELECT x.* FROM spark_catalog.shop.nested x");
    assertThat(row.next()).isTrue();
    assertThat(((Array) row.getObject(1)).getBaseTypeName()).isEqualTo("INT");
    assertThat(column(row.getArray(1).getResultSet(), "VALUE")).containsExactly("1", "2");
    assertThat(((Struct) row.getObject(2)).getAttributes()).containsExactly("x");
    assertThat(row.getObject(3)).isEqualTo(Map.of("k", 1));
    assertThat(row.getObject(4)).isEqualTo(new Timestamp(0));
  }

  @Test
  void tableauProbesDescribesAndAggregates() throws SQLException {
    for (String probe :
        List.of(
            "SELECT TOP 1 * FROM shop.orders",
            "SELECT * INTO #tableau FROM (SELECT 1 AS COL) AS CHECKTEMP",
            "CREATE LOCAL TEMPORARY TABLE `#tableau` (COL INTEGER) ON COMMIT PRESERVE ROWS")) {
      assertThatThrownBy(() -> connection.createStatement().execute(probe))
          .isInstanceOf(SQLSyntaxErrorException.class);
    }
    assertThat(
            single(
                connection,
                "SELECT `SUBCOL` AS `COL` FROM (SELECT 1 AS `SUBCOL`) `SUBQUERY` GROUP BY 1 LIMIT"
                    + " 1"))
        .isEqualTo("1");

    assertThat(
            column(
                metadata.getTables(null, "shop", null, new String[] {"TABLE", "VIEW"}),
                "TABLE_NAME"))
        .hasSize(2);
    ResultSetMetaData prepared =
        connection.prepareStatement("SELECT * FROM `shop`.`orders`").getMetaData();
    ResultSetMetaData executed =
        connection
            .createStatement()
            .executeQuery("SELECT * FROM `shop`.`orders` WHERE 1=0")
            .getMetaData();
    ResultSet listed = metadata.getColumns(null, "shop", "orders", null);
    for (int column = 1; listed.next(); column++) {
      assertThat(List.of(prepared.getColumnType(column), executed.getColumnType(column)))
          .containsOnly(listed.getInt("DATA_TYPE"));
    }
    assertThat(prepared.getColumnType(3)).isEqualTo(Types.DECIMAL);

    assertThat(
            single(
                connection,
                """
                SELECT SUM(`orders`.`price`) AS `sum:price:ok`, {fn YEAR(`orders`.`day`)} AS `yr:day:ok` FROM `shop`.`orders` `orders`
                WHERE (`orders`.`day` < {d '2024-01-05'}) GROUP BY 2 HAVING (COUNT(1) > 0)\
                """))
        .isEqualTo("1.50");
  }
}
