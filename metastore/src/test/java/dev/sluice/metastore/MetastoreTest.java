package dev.sluice.metastore;

import static dev.sluice.metastore.Fixtures.DETAILS;
import static dev.sluice.metastore.Fixtures.open;
import static dev.sluice.metastore.Fixtures.partition;
import static dev.sluice.metastore.Fixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.internal.storage.LocalStorage;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetastoreTest {
  private static final Field TOWN = new Field("town", Primitive.STRING);
  private static final Location OUTSIDE = new Location("s3a://bucket", "/far away");

  @TempDir Path root;

  @Test
  void everyDefinitionIsThereAgainInAMovedWarehouse() throws IOException {
    Path first = root.resolve("odd; name: one");
    Path second = root.resolve("second");
    UUID commit = UUID.randomUUID();
    try (Metastore metastore = open(first)) {
      metastore.apply(contents(Location.of(first), commit));
    }
    Files.move(first, second);

    try (Metastore metastore = open(second)) {
      List<Change> found = new ArrayList<>();
      found.add(new Change.PutDatabase(metastore.database("SHOP").orElseThrow()));
      metastore.relations().forEach(relation -> found.add(new Change.PutRelation(relation)));
      Table table = (Table) metastore.relations().get(0);
      found.add(new Change.AddPartitions(table.name(), metastore.partitions(table, List.of())));
      metastore.journal().forEach(entry -> found.add(new Change.PutEntry(entry)));
      assertThat(found).isEqualTo(contents(Location.of(second), commit));
      assertThat(metastore.database("default").orElseThrow().location())
          .isEqualTo(Location.of(second));
      assertThat(metastore.placedPartitions(table)).hasSize(2);
    }
    assertThat(Path.of("derby.log")).doesNotExist();
  }

  @Test
  void changesAreMadeTogetherOrNotAtAll() {
    Table table = table("t", Location.of(root), TOWN);
    TableName renamed = new TableName("default", "u");
    try (Metastore metastore = open(root)) {
      metastore.apply(
          List.of(
              new Change.PutRelation(table),
              new Change.AddPartitions(table.name(), List.of(partition("Ayr")))));
      Change tooLong =
          new Change.AddPartitions(
              renamed, List.of(partition("Oban"), partition("x".repeat(5000))));
      Change rename = new Change.RenameRelation(table.name(), table.withName(renamed));

      assertThatThrownBy(() -> metastore.apply(List.of(rename, tooLong)))
          .hasMessageStartingWith("[METASTORE_FAILURE]");
      assertThat(metastore.relations()).containsExactly(table);
      assertThat(metastore.partitions(table, List.of())).containsExactly(partition("Ayr"));

      metastore.apply(List.of(rename));
      assertThat(metastore.partitions(table.withName(renamed), List.of()))
          .containsExactly(partition("Ayr"));
      metastore.apply(List.of(new Change.DropRelation(renamed), new Change.PutRelation(table)));
      assertThat(metastore.partitions(table, List.of())).isEmpty();
    }
  }

  @Test
  void aWarehouseIsHeldByOneAndMakesNoDatabaseUntilItIsWritten() {
    try (Metastore metastore = open(root)) {
      assertThat(metastore.databases()).extracting(Database::name).containsExactly("default");
      assertThatThrownBy(() -> open(root))
          .hasMessageStartingWith("[WAREHOUSE_IN_USE]")
          .hasMessageNotContaining("\n");
    }
    open(root).close();
    assertThat(root.resolve("metastore/derby")).doesNotExist();
  }

  @Test
  void migrationsRunOnceAndAnOlderReleaseThenLeavesTheWarehouseUntouched() throws IOException {
    Table table = table("t", Location.of(root));
    try (Metastore metastore = open(root)) {
      metastore.apply(List.of(new Change.PutRelation(table)));
    }
    AtomicInteger runs = new AtomicInteger();
    List<Migrations.Migration> later = new ArrayList<>(Migrations.ALL);
    later.add(
        connection -> {
          Derby.update(connection, "CREATE TABLE added (n INT)");
          if (runs.incrementAndGet() == 1) {
            throw new SQLException("cut short");
          }
        });
    Supplier<Metastore> newer =
        () -> Metastore.open(root.resolve("metastore"), Location.of(root), later);
    assertThatThrownBy(newer::get).hasMessageContaining("cut short");
    newer.get().close();
    try (Metastore metastore = newer.get()) {
      assertThat(metastore.relations()).containsExactly(table);
    }
    assertThat(runs).hasValue(2);

    List<FileEntry> before = new LocalStorage().tree(Location.of(root));
    assertThatThrownBy(() -> open(root))
        .hasMessageStartingWith("[WAREHOUSE_TOO_NEW]")
        .hasMessageContaining("version " + later.size());
    assertThat(new LocalStorage().tree(Location.of(root))).isEqualTo(before);

    Files.delete(root.resolve("metastore/format-version"));
    assertThatThrownBy(() -> open(root)).hasMessageStartingWith("[WAREHOUSE_TOO_NEW]");
  }

  @Test
  void theCatalogIsItsOwnersAloneAndItsLossIsNotTakenForAnEmptyWarehouse() throws IOException {
    try (Metastore metastore = open(root)) {
      metastore.apply(List.of(new Change.PutRelation(table("t", Location.of(root)))));
    }
    assertThat(Files.getPosixFilePermissions(root.resolve("metastore")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));

    Files.move(root.resolve("metastore/derby"), root.resolve("away"));
    assertThatThrownBy(() -> open(root)).hasMessageContaining("is missing");
    Files.move(root.resolve("away"), root.resolve("metastore/derby"));
    try (Metastore metastore = open(root)) {
      assertThat(metastore.relations()).hasSize(1);
    }
  }

  @Test
  void aDatabaseWhoseMakingWasCutShortIsMadeAgain() throws IOException {
    Files.createDirectories(root.resolve("metastore/derby/seg0"));
    Files.createFile(root.resolve("metastore/creating"));
    Table table = table("t", Location.of(root));
    try (Metastore metastore = open(root)) {
      metastore.apply(List.of(new Change.PutRelation(table)));
    }
    try (Metastore metastore = open(root)) {
      assertThat(metastore.relations()).containsExactly(table);
    }
  }

  private static List<Change> contents(Location warehouse, UUID commit) {
    Location folder = warehouse.resolve("shop.db/sales");
    List<DataType> types = new ArrayList<>(List.of(Primitive.values()));
    types.addAll(
        List.of(
            new DecimalType(20, 3),
            new BoundedStringType(BoundedStringType.Style.CHAR, 4),
            new YearMonthIntervalType(IntervalUnit.MONTH, IntervalUnit.MONTH),
            new MapType(
                new DayTimeIntervalType(IntervalUnit.HOUR, IntervalUnit.SECOND),
                new ArrayType(StructType.of(new Field("a \"b\"", Primitive.DATE))))));
    List<ColumnDefinition> columns = new ArrayList<>();
    types.forEach(
        type ->
            columns.add(
                new ColumnDefinition(
                    "c" + columns.size(),
                    type,
                    Optional.of("größe"),
                    Map.of(1, "inner"),
                    Optional.of("1 + 1"),
                    Optional.of("2"))));
    columns.add(ColumnDefinition.of(TOWN));
    Options options = Options.of(Map.of("Sep", ";"));
    Statistics.ColumnStatistics figures =
        new Statistics.ColumnStatistics(Optional.of("1"), Optional.empty(), 2, 3, 4, 5);
    Table table =
        new Table(
            new TableName("shop", "sales"),
            columns,
            new Table.Source(
                "csv",
                options,
                Options.of(Map.of("escape", "\\")),
                Table.Kind.MANAGED,
                Optional.of(folder)),
            new Layout(
                List.of("town"),
                Optional.of(new Layout.Buckets(4, List.of("c1"), List.of("c2"))),
                List.of("c3")),
            DETAILS,
            Optional.of(new Statistics(10, OptionalLong.of(2), Map.of("c1", figures))));
    View view =
        new View(
            new TableName("shop", "top"),
            List.of(ColumnDefinition.of(TOWN)),
            new View.Definition("SELECT 'x' AS t", "shop", List.of("t"), options),
            DETAILS);
    List<Partition> partitions =
        List.of(
            partition((String) null),
            partition("a"),
            partition("a ").at(OUTSIDE),
            partition("b/c=%").at(folder.resolve("annex")));
    List<Step> steps =
        List.of(
            new Step.Delete(OUTSIDE),
            new Step.Move(folder.resolve(".s"), warehouse),
            new Step.Discard(folder.resolve(".s")));
    return List.of(
        new Change.PutDatabase(new Database("shop", folder.parent(), DETAILS)),
        new Change.PutRelation(table),
        new Change.PutRelation(view),
        new Change.AddPartitions(table.name(), partitions),
        new Change.PutEntry(new JournalEntry(commit, steps)));
  }
}
