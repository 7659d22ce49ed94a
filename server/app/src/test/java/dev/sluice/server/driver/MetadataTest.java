package dev.sluice.server.driver;

import static dev.sluice.server.testing.Sql.rows;
import static dev.sluice.server.testing.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.server.testing.WithConnection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MetadataTest extends WithConnection {
  private DatabaseMetaData metadata;
  private String database;

  @BeforeEach
  void createTables() throws SQLException {
    metadata = connection.getMetaData();
    database = connection.getSchema();
    run(
        connection,
        "CREATE TABLE a_b (id BIGINT COMMENT 'the key', price DECIMAL(9,2) DEFAULT 0, code CHAR(3),"
            + " tags ARRAY<STRING>, day DATE) USING parquet PARTITIONED BY (day) COMMENT 'sales'",
        "CREATE TABLE axb (n INT)",
        "CREATE VIEW a AS SELECT 1 AS one",
        "CREATE TEMP VIEW passing AS SELECT 1 AS one");
  }

  @Test
  void tablesComeByTypeAndThenByName() throws SQLException {
    assertThat(
            rows(
                metadata.getTables(null, database, "%", null),
                "TABLE_CAT",
                "TABLE_NAME",
                "TABLE_TYPE",
                "REMARKS"))
        .containsExactly(
            "spark_catalog a_b TABLE sales",
            "spark_catalog axb TABLE null",
            "spark_catalog a VIEW null");
    assertThat(
            rows(
                metadata.getTables("spark_catalog", database, null, new String[] {"VIEW"}),
                "TABLE_NAME"))
        .containsExactly("a");
    assertThat(rows(metadata.getTables(null, null, "passing", null), "TABLE_SCHEM", "TABLE_TYPE"))
        .containsExactly("null VIEW");
    assertThat(rows(metadata.getTables("other", null, null, null))).isEmpty();
    assertThat(rows(metadata.getSchemas(null, database)))
        .containsExactly(database + " spark_catalog");
  }

  @Test
  void patternsHaveWildcardsAndEscapesAndIgnoreCase() throws SQLException {
    assertThat(tablesLike("A_B")).containsExactly("a_b", "axb");
    assertThat(tablesLike("a" + metadata.getSearchStringEscape() + "_b")).containsExactly("a_b");
    assertThat(tablesLike("%b")).containsExactly("a_b", "axb");
    assertThat(tablesLike("%a%%")).hasSize(3);
    assertThat(tablesLike("a.b")).isEmpty();
    assertThat(tablesLike("")).isEmpty();
  }

  @Test
  void columnsHaveTypesCommentsAndDefaults() throws SQLException {
    assertThat(
            rows(
                metadata.getColumns(null, database, "a\\_b", null),
                "ORDINAL_POSITION",
                "COLUMN_NAME",
                "DATA_TYPE",
                "TYPE_NAME",
                "COLUMN_SIZE",
                "DECIMAL_DIGITS",
                "REMARKS",
                "COLUMN_DEF"))
        .containsExactly(
            "1 id -5 BIGINT 19 0 the key null",
            "2 price 3 DECIMAL 9 2 null 0",
            "3 code 1 CHAR 3 null null null",
            "4 tags 2003 ARRAY<STRING> 2147483647 null null null",
            "5 day 91 DATE 10 null null null");
    assertThat(rows(metadata.getColumns(null, database, "%", "co%"), "ORDINAL_POSITION"))
        .containsExactly("3");
  }

  @Test
  void whatSluiceLacksIsEmptyAndOfTheRightShape() throws SQLException {
    Map<ResultSet, Integer> widths =
        Map.of(
            metadata.getPrimaryKeys(null, database, "axb"),
            6,
            metadata.getImportedKeys(null, database, "axb"),
            14,
            metadata.getIndexInfo(null, database, "axb", false, true),
            13,
            metadata.getProcedures(null, null, null),
            9,
            metadata.getProcedureColumns(null, null, null, null),
            20,
            metadata.getFunctionColumns(null, null, null, null),
            17,
            metadata.getAttributes(null, null, null, null),
            21,
            metadata.getUDTs(null, null, null, null),
            7,
            metadata.getPseudoColumns(null, null, null, null),
            12,
            metadata.getColumns(null, null, "none", null),
            24);
    for (Map.Entry<ResultSet, Integer> listing : widths.entrySet()) {
      assertThat(listing.getKey().getMetaData().getColumnCount()).isEqualTo(listing.getValue());
      assertThat(listing.getKey().next()).isFalse();
    }
  }

  @Test
  void everyListedScalarTypeCanBeDeclaredAndIsReportedBackAlike() throws SQLException {
    ResultSet types = metadata.getTypeInfo();
    int count = 0;
    while (types.next()) {
      String name = types.getString("TYPE_NAME");
      if (!List.of("ARRAY", "MAP", "STRUCT").contains(name)) {
        String table = "typed" + count++;
        run(
            connection,
            "CREATE TABLE %s (c %s%s)"
                .formatted(table, name, types.getString("CREATE_PARAMS") == null ? "" : "(5)"));
        assertThat(rows(metadata.getColumns(null, database, table, null), "TYPE_NAME", "DATA_TYPE"))
            .containsExactly(name + " " + types.getInt("DATA_TYPE"));
      }
    }
    assertThat(count).isEqualTo(17);
  }

  @Test
  void everyListedEscapeFunctionExists() throws SQLException {
    Set<String> builtIn = Set.copyOf(rows(metadata.getFunctions(null, null, "%"), "FUNCTION_NAME"));
    String listed =
        String.join(
            ",",
            metadata.getNumericFunctions(),
            metadata.getStringFunctions(),
            metadata.getSystemFunctions(),
            metadata.getTimeDateFunctions());
    assertThat(
            Stream.of(listed.split(","))
                .filter(name -> !builtIn.contains(name.toLowerCase(Locale.ROOT))))
        .isSubsetOf("DATABASE", "INSERT", "TIMESTAMPADD", "TIMESTAMPDIFF", "TRUNCATE", "WEEK");
    assertThat(
            rows(
                connection,
                "SELECT {fn database()}, {fn week({d '2020-01-08'})}, {fn"
                    + " timestampdiff(SQL_TSI_DAY, {d '2020-01-01'}, {d '2020-01-03'})}"))
        .containsExactly(database + " 2 2");
  }

  @Test
  void whatIsSaidOfNamesAndNullsIsTrue() throws SQLException {
    String quote = metadata.getIdentifierQuoteString();
    assertThat(
            rows(
                connection,
                "SELECT %1$sONE%1$s FROM spark_catalog.%2$s.%1$sA%1$s".formatted(quote, database)))
        .containsExactly("1");
    assertThat(metadata.supportsMixedCaseQuotedIdentifiers()).isFalse();
    assertThat(
            rows(connection, "SELECT * FROM VALUES (1), (NULL) ORDER BY 1").get(0).equals("null"))
        .isEqualTo(metadata.nullsAreSortedLow());
  }

  private List<String> tablesLike(String pattern) throws SQLException {
    return rows(metadata.getTables(null, database, pattern, null), "TABLE_NAME");
  }
}
