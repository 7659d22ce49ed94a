package dev.sluice.engine.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.CatalogBrowser;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.EngineFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServedFoldersTest extends EngineFixture {
  @Override
  protected EngineConfig configure(EngineConfig config) throws IOException {
    Path shop = root.resolve("My Shop");
    Map<String, String> files =
        Map.of(
            "Price List.csv",
            "item;price\nnut;3\n",
            "staff.csv",
            "name,age\nAda,36\n",
            "staff.json",
            "{\"name\":\"Bo\"}",
            "orders/yr=2024/a.json",
            "{\"n\":1}",
            "broken.parquet",
            "PAR1 and no more",
            ".hidden.csv",
            "a\n");
    for (Map.Entry<String, String> file : files.entrySet()) {
      write(shop.resolve(file.getKey()).toString(), file.getValue());
    }
    Files.createSymbolicLink(
        shop.resolve("escape.csv"), write(root.resolve("outside.csv").toString(), "a\n1\n"));
    write(root.resolve("default/day=1/a.json").toString(), "{\"n\":5}");
    Path real = Files.createDirectory(root.resolve("it's réal"));
    Files.copy(Path.of("../../examples/weather.parquet"), real.resolve("weather.parquet"));
    Path link = Files.createSymbolicLink(root.resolve("linked"), real);
    return config.withServedFolders(List.of(shop, root.resolve("default"), link));
  }

  @Test
  void eachFileAndFolderIsATable() {
    assertThat(sql.session().catalog().databases())
        .containsExactly("default", "default_2", "linked", "my_shop");
    assertThat(sql.run("SELECT item, price + 1 FROM my_shop.price_list")).containsExactly("nut|4");
    sql.run("USE my_shop");
    assertThat(sql.run("SELECT orders.* FROM orders")).containsExactly("1|2024");
    assertThat(sql.run("SELECT name FROM staff_csv UNION ALL SELECT name FROM staff_json"))
        .containsExactly("Ada", "Bo");
  }

  @Test
  void filesThatAllLieInPlainSubFoldersAreRead() throws IOException {
    Path sales = write("sales/2024/jan.csv", "n\n1\n").getParent().getParent();
    write("sales/2025/q1/jan.csv", "n\n2\n");
    String sum = "SELECT sum(n) FROM auto.`" + sales + "`";
    assertThat(sql.run(sum)).containsExactly("3");
    write("sales/all.csv", "n\n7\n");
    assertThat(sql.run(sum)).containsExactly("7");
    assertThat(sql.warnings()).singleElement().asString().contains("recursiveFileLookup");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/00000000000000000000.json,Delta Lake",
    "metadata/v1.metadata.json,Iceberg",
    ".hoodie/hoodie.properties,Hudi"
  })
  void aTableWhoseLogTellsItsFilesIsRefused(String log, String kind) throws IOException {
    write(kind + "/" + log, "{}");
    Path table = write(kind + "/a.csv", "n\n1\n").getParent();
    assertThat(sql.failure("SELECT * FROM auto.`" + table + "`")).contains("is a table of " + kind);
  }

  @Test
  void theDefinitionOfAServedTableGivesItsRows() {
    String definition = sql.run("SHOW CREATE TABLE my_shop.price_list").get(0);
    sql.run(definition.replace("my_shop.price_list", "default.twin"));
    assertThat(sql.run("SELECT * FROM twin")).containsExactly("nut|3");
  }

  @Test
  void aTableOfAutoJudgesItsFilesTogether() throws IOException {
    Path days = write("days/k=1/a.csv", "n,day\n1,31/01/2024\n").getParent().getParent();
    write("days/k=2/b.csv", "n,day\n2,01/02/2024\n");
    sql.run("CREATE TABLE days USING auto LOCATION '" + days + "'");
    sql.run("MSCK REPAIR TABLE days");
    assertThat(sql.run("SELECT * FROM days WHERE k = 2")).containsExactly("2|2024-02-01|2");
    assertThat(sql.warnings()).isEmpty();
    write("days/k=1/c.csv", "n,day\n3,soon\n");
    assertThat(sql.run("SELECT * FROM days WHERE k = 2")).containsExactly("2|2024-02-01|2");
    assertThat(sql.failure("SELECT * FROM days")).contains("c.csv", "'soon'", "nullValue");
  }

  @Test
  void aPathCanBeDescribed() {
    assertThat(sql.run("DESCRIBE auto.`" + root.resolve("My Shop/staff.csv") + "`"))
        .containsExactly("name|string|NULL", "age|int|NULL");
  }

  @Test
  void aMissingNameGetsAdvice() {
    assertThat(sql.failure("SELECT * FROM orders")).contains("Did you mean `my_shop`.`orders`?");
    assertThat(sql.failure("SELECT * FROM my_shop.order")).contains("nearest names are `orders`");
    assertThat(sql.failure("SELECT * FROM myshop.x"))
        .contains("Nor is there a database `myshop`. The nearest names are `my_shop`");
    assertThat(sql.failure("SELECT * FROM excel.`a.xlsx`")).contains("auto.`a.xlsx`", "parquet");
    assertThat(sql.failure("SELECT age FROM csv.`" + root.resolve("My Shop/staff.csv") + "`"))
        .contains("state the option `header`");
  }

  @Test
  void folderMayBeALink() {
    assertThat(sql.run("SELECT * FROM linked.weather LIMIT 3")).hasSize(3);
  }

  @Test
  void partitionedFolderIsOneTable() {
    assertThat(sql.run("SELECT * FROM default_2.default_2")).containsExactly("5|1");
  }

  @Test
  void brokenFileHidesNoOther() {
    assertThat(sql.session().catalog().describe("my_shop"::equals, name -> true))
        .extracting(
            table ->
                table.entry().name()
                    + table.columns().stream().map(CatalogBrowser.Column::name).toList())
        .containsExactly(
            "broken[]",
            "orders[n, yr]",
            "price_list[item, price]",
            "staff_csv[name, age]",
            "staff_json[name]");
    assertThat(sql.failure("SELECT * FROM my_shop.broken"))
        .startsWith("[FAILED_READ_FILE]")
        .contains("broken.parquet");
  }

  @Test
  void listingTablesOpensNoFile() {
    assertThat(sql.session().catalog().tables(database -> true, name -> name.startsWith("staff")))
        .hasSize(2);
    assertThat(storage.opened()).isEmpty();
  }

  @Test
  void browserShowsTheLayout() {
    assertThat(sql.session().catalog().files("my_shop", "orders", 10))
        .containsExactly(new CatalogBrowser.DataFile("yr=2024", "a.json", OptionalInt.empty(), 7));
  }

  @Test
  void servedFoldersAreReadOnly() {
    for (String statement :
        List.of(
            "INSERT INTO my_shop.staff_csv VALUES ('Cy', 1)",
            "DROP TABLE my_shop.orders",
            "CREATE TABLE my_shop.more (a INT)",
            "INSERT OVERWRITE DIRECTORY '"
                + root.resolve("My Shop/orders")
                + "' USING json SELECT 1 AS n")) {
      assertThat(sql.failure(statement)).as(statement).contains("read-only");
    }
    assertThat(sql.run("SELECT count(*) FROM my_shop.orders")).containsExactly("1");
  }
}
