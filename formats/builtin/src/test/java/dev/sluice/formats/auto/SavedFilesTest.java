package dev.sluice.formats.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.SourceHarness;
import dev.sluice.formats.TextFixture;
import dev.sluice.formats.TextHarness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formats, headers, titles and row tags, as {@code auto} finds them. */
class SavedFilesTest extends TextFixture {
  private static final List<String> ROWS = List.of("1|Ames|2.5", "2|Bo|4.0");

  private final AutoSource auto = new AutoSource();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k,s,v\n1,Ames,2.5\n2,Bo,4",
        "k , s , v \n1, Ames , 2.5\n  \n2, \"Bo\", 4\n",
        "k,s,v,,\n1,Ames,2.5,,\n,,,,\n2,Bo,4,,\n,,,,\n",
        ";;\n\nk;s;v\n1;Ames;2,5\n2;Bo;4\n",
        "sep=|\r\nk|s|v\r\n1|Ames|2.5\r\n2|Bo|4\r\n",
        "// export\n[{\"k\":1,\"s\":\"Ames\",\"v\":2.5},\n{\"k\":2,\"s\":\"Bo\",\"v\":4,},]",
        "<all><p><k>1</k><s>Ames</s><v>2,5</v></p><p><k>2</k><s>Bo</s><v>4</v></p></all>",
        "<a><b><p><k>1</k><s>Ames</s><v>2.5</v></p><p><k>2</k><s>Bo</s><v>4</v></p></b></a>"
      })
  void givesTheRowsOfItsCleanTwin(String content) throws IOException {
    TextHarness.Table table = harness.read(auto, harness.file("export", content));
    assertThat(table.columns()).matches("k (big)?int, s string, v double");
    assertThat(table.rows()).isEqualTo(ROWS);
    assertThat(table.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Stock\n",
        "Stock, by shop\n\n",
        "Stock,,\n,,\n",
        "Made by:,Jo,\nMade on:,2024-01-31,\n",
        ",Sales,\n",
        "Stock, by shop, in kg\n\n"
      })
  void aTitleIsSkippedAndNamed(String title) throws IOException {
    TextHarness.Table table =
        harness.read(auto, harness.file("t.csv", title + "k,s,v\n1,Ames,2.5\n2,Bo,4\n"));
    assertThat(table.rows()).isEqualTo(ROWS);
    assertThat(table.warnings())
        .singleElement()
        .asString()
        .contains("title", title.lines().findFirst().orElseThrow());
  }

  static Stream<Arguments> headers() {
    return Stream.of(
        Arguments.of("1,,\n2,Bo,4\n3,Li,5\n", "_c0 int, _c1 string, _c2 int", 3),
        Arguments.of("Ames,n/a,1,2\nBo,3,4,5\n", "_c0 string, _c1 string, _c2 int, _c3 int", 2),
        Arguments.of("Ames,2023\nBo,2024\n", "_c0 string, _c1 int", 2),
        Arguments.of("Ames,north\nBo,north\n", "_c0 string, _c1 string", 2),
        Arguments.of("land,2023,2024\nPeru,1.5,2\n", "land string, 2023 double, 2024 int", 1),
        Arguments.of(",name,n\n0,Ames,5\n1,Bo,6\n", "_c0 int, name string, n int", 2),
        Arguments.of("name,,n\nAmes,x,5\nBo,y,6\n", "name string, _c1 string, n int", 2),
        Arguments.of("name,n\n\nAmes,five\nBo,6\nLi,7\nJo,8\n", "name string, n string", 4),
        Arguments.of("price\n4,5\n3,25\n", "price double", 2),
        Arguments.of("Prices\n\nprice\n4.5\n3\n", "price double", 2),
        Arguments.of("a,b\n", "a string, b string", 0));
  }

  @ParameterizedTest
  @MethodSource("headers")
  void noRowOfDataIsTakenForAHeaderOrATitle(String content, String columns, int rows)
      throws IOException {
    TextHarness.Table table = harness.read(auto, harness.file("t.csv", content));
    assertThat(table.columns()).isEqualTo(columns);
    assertThat(table.rows()).hasSize(rows);
  }

  @Test
  void aHeaderOverWordsIsAGuess() throws IOException {
    Path file = harness.file("t.csv", "name,town\nAmes,Ayr\n");
    assertThat(harness.read(auto, file).warnings()).singleElement().asString().contains("`header`");
    assertThat(harness.read(auto, file, "header", "false").rows())
        .containsExactly("name|town", "Ames|Ayr");
  }

  @Test
  void aTotalIsKeptAndNamed() throws IOException {
    TextHarness.Table table =
        harness.read(auto, harness.file("t.csv", "s,v\nAmes,1\nBo,2\nTotal,3\n"));
    assertThat(table.rows()).hasSize(3);
    assertThat(table.warnings()).singleElement().asString().contains("'Total'");
  }

  @Test
  void aSpreadsheetsDayNumbersAreNamed() throws IOException {
    TextHarness.Table table =
        harness.read(auto, harness.file("t.csv", "order_date,n\n45366,45366\n"));
    assertThat(table.rows()).containsExactly("45366|45366");
    assertThat(table.warnings()).singleElement().asString().contains("`order_date`", "1899-12-30");
  }

  @Test
  void theFilesOfAFolderAreMatchedByName() throws IOException {
    List<Path> files =
        List.of(
            harness.file("a.csv", "k,s\n1,Ames\n"),
            harness.file("b.csv", ""),
            harness.file("c.csv", "v;S;k\n4,5;Bo;2\n"));
    assertThat(harness.read(auto, files))
        .isEqualTo(
            new TextHarness.Table(
                "k int, s string, v double", List.of("1|Ames|NULL", "2|Bo|4.5"), List.of()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"README.md", "a.csv~", "a.csv.bak", "~$a.xlsx", "Thumbs.db", "b.csv.part"})
  void aNoteOrLeftoverBesideTheDataGivesNoRows(String name) throws IOException {
    TextHarness.Table table =
        harness.read(auto, List.of(harness.file(name, "k\n2\n"), harness.file("a.csv", "k\n1\n")));
    assertThat(table.rows()).containsExactly("1");
    assertThat(table.warnings()).singleElement().asString().contains(name);
  }

  @Test
  void aFieldBeyondTheHeaderGetsAColumn() throws IOException {
    TextHarness.Table table =
        harness.read(auto, harness.file("t.csv", "k,s\n1,Ames\n2,Bo,extra\n"));
    assertThat(table.rows()).containsExactly("1|Ames|NULL", "2|Bo|extra");
    assertThat(table.warnings()).singleElement().asString().contains("names 2 columns");
  }

  @Test
  void valuesInsideJsonAndXmlKeepTheirDigitsAndGetTheirDates() throws IOException {
    Path json =
        harness.file(
            "t.json",
            "{\"a\":[{\"day\":\"31.01.2024\"}],\"n\":9007199254740993,\"zip\":\"1067\"}\n"
                + "{\"a\":[{\"day\":\"\"}],\"n\":0.5}");
    assertThat(harness.read(auto, json).columns())
        .isEqualTo("a array<struct<day:date>>, n string, zip string");
    assertThat(harness.read(auto, json).rows())
        .containsExactly(
            "[{\"day\":2024-01-31}]|9007199254740993|1067", "[{\"day\":null}]|0.5|NULL");
    assertThat(
            harness
                .read(auto, harness.file("t.xml", "<p><home zip='01067' no='7'/><n>1</n></p>"))
                .rows())
        .containsExactly("{\"_no\":7,\"_zip\":\"01067\"}|1");
  }

  @Test
  void aChoiceAmongElementsIsNamed() throws IOException {
    TextHarness.Table table =
        harness.read(
            auto, harness.file("t.xml", "<feed><title>x</title><item k='1'/><item k='2'/></feed>"));
    assertThat(table.rows()).containsExactly("1", "2");
    assertThat(table.warnings()).singleElement().asString().contains("<item>", "`rowTag`");
  }

  @Test
  void proseIsReadAsLines() throws IOException {
    assertThat(
            harness
                .read(auto, harness.file("t.txt", "Low tide, and gulls\nHigh tide, and none\n"))
                .columns())
        .isEqualTo("value string");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "avro"})
  void aBinaryFormatIsFoundUnderAnyName(String name) throws IOException {
    WritableFormat format =
        (WritableFormat)
            SourceHarness.sources().stream()
                .filter(source -> source.name().equals(name))
                .findFirst()
                .orElseThrow();
    Path written =
        harness
            .sources()
            .write(
                format,
                StructType.of(new Field("k", Primitive.INT)),
                List.of(List.of(7)),
                Options.NONE);
    assertThat(harness.read(auto, harness.file("t.csv", Files.readAllBytes(written))).rows())
        .containsExactly("7");
  }

  @Test
  void whatIsNoTableIsRefusedWithItsCause() {
    assertThatThrownBy(() -> harness.read(auto, harness.file("t.csv", "PK\3\4...")))
        .hasMessageContaining("Excel workbook");
    assertThatThrownBy(() -> harness.read(auto, harness.file("t.csv", "\n")))
        .hasMessageContaining("is empty");
    assertThatThrownBy(() -> harness.read(auto, harness.file("t.json", "{\"k\":1,")))
        .hasMessageContaining("not valid JSON");
    assertThatThrownBy(
            () ->
                harness.read(
                    auto,
                    List.of(harness.file("a.csv", "k\n1"), harness.file("b.json", "{\"k\":1}"))))
        .hasMessageContaining("`pathGlobFilter`");
  }
}
