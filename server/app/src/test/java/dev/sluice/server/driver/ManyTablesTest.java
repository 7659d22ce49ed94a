package dev.sluice.server.driver;

import static dev.sluice.server.testing.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.commit.Warehouse;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Details;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Metastore;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.testing.Relay;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyTablesTest {
  private static final int TABLES = 5000;
  private static final int COLUMNS = 10;

  @Test
  void listingThemAndTheirColumnsTakesOneRequestEach(@TempDir Path warehouse) throws Exception {
    // Straight into the catalog: as statements, they would be thousands of commits.
    try (Metastore metastore =
        Metastore.open(
            Warehouse.internalFolder(warehouse).resolve("metastore"), Location.of(warehouse))) {
      metastore.apply(
          IntStream.range(0, TABLES)
              .<Change>mapToObj(index -> new Change.PutRelation(table("t" + index, warehouse)))
              .toList());
    }
    try (SluiceServer server =
            SluiceServer.start(EngineConfig.of(warehouse), ServerConfig.loopback());
        Relay relay = new Relay(server);
        Connection connection = DriverManager.getConnection(relay.jdbcUrl())) {
      DatabaseMetaData metadata = connection.getMetaData();
      int before = relay.requests().size();
      assertThat(rows(metadata.getTables(null, "%", "%", null), "TABLE_NAME")).hasSize(TABLES);
      assertThat(rows(metadata.getColumns(null, "%", "%", "%"), "TABLE_NAME", "COLUMN_NAME"))
          .hasSize(TABLES * COLUMNS)
          .endsWith("t999 c9");
      assertThat(relay.requests()).hasSize(before + 2);
    }
  }

  private static Table table(String name, Path warehouse) {
    return new Table(
        new TableName("default", name),
        IntStream.range(0, COLUMNS)
            .mapToObj(index -> ColumnDefinition.of(new Field("c" + index, Primitive.INT)))
            .toList(),
        new Table.Source(
            "parquet",
            Options.NONE,
            Options.NONE,
            Table.Kind.MANAGED,
            Optional.of(Location.of(warehouse.resolve(name)))),
        new Layout(List.of(), Optional.empty(), List.of()),
        new Details(Optional.empty(), Map.of(), "owner", Instant.EPOCH),
        Optional.empty());
  }
}
