package dev.sluice.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.TextFixture;
import dev.sluice.formats.TextHarness;
import dev.sluice.formats.textual.TextLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSourceTest extends TextFixture {
  private final JsonSource json = new JsonSource();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"k\":1}\n{\"k\":2}",
        "[{\"k\":1},{\"k\":2}]",
        "[{\"k\":1}]\n[]\n[{\"k\":2}]",
        "[\n{\"k\":1},\n{\"k\":2}\n]",
        "[{\"k\":1},\r{\"k\":2}]",
        "{\n\"k\":1\n}\n{\n\"k\":2\n}",
        "{\"k\":1}{\"k\":2}",
        "\n\n{\"k\":1}\n  \n{\"k\":2}\n"
      })
  void everyLayoutGivesTheSameRows(String content) throws IOException {
    assertThat(harness.read(json, harness.file("t.json", content)))
        .isEqualTo(new TextHarness.Table("k bigint", List.of("1", "2"), List.of()));
  }

  @Test
  void aFirstLineThatIsCutShortDoesNotMakeADocument() throws IOException {
    TextHarness.Table table =
        harness.read(json, harness.file("t.json", "{\"k\":\n{\"k\":2}\n{\"k\":3}\n"));
    assertThat(table.rows()).containsExactly("{\"k\":|NULL", "NULL|2", "NULL|3");
    assertThat(table.warnings())
        .singleElement()
        .asString()
        .contains("t.json: 1.", "line 1", "not valid JSON");
  }

  @Test
  void aLongArrayIsReadAnElementAtATime() throws IOException {
    String content =
        IntStream.range(0, 50_000)
            .mapToObj(k -> "{\"k\":" + k + ",\"v\":" + (k % 2 == 0 ? "[1, \"é\"]" : "1.50") + "}")
            .collect(Collectors.joining(",", "[", "]"));
    assertThat(harness.read(json, harness.file("t.json", content)).rows())
        .hasSize(50_000)
        .endsWith("49998|[1, \"é\"]", "49999|1.50");
  }

  @Test
  void aDocumentThatIsCutShortIsAnError() throws IOException {
    Path file = harness.file("t.json", "[\n{\"k\":1},\n{\"k\":2},\n");
    assertThatIOException()
        .isThrownBy(() -> harness.read(json, file))
        .withMessageContaining("cut short on line 4");
  }

  @Test
  void withMultiLineStatedADamagedDocumentIsOneMalformedRecord() throws IOException {
    List<Path> files =
        List.of(harness.file("a.json", "{\n\"k\":1}"), harness.file("b.json", "[{\"k\":2},\n"));
    TextHarness.Table table = harness.read(json, files, "multiLine", "true");
    assertThat(table.rows()).containsExactly("NULL|1", "[{\"k\":2},\n|NULL");
    assertThat(table.warnings()).singleElement().asString().contains("b.json: 1.");
  }

  @Test
  void aSecondRecordOnALineIsReported() throws IOException {
    TextHarness.Table table =
        harness.read(json, harness.file("t.json", "{\"k\":1}\n{\"k\":2} {\"k\":3}\n"));
    assertThat(table.rows()).containsExactly("1", "2");
    assertThat(table.warnings()).singleElement().asString().contains("line 2", "`multiLine`");
  }

  @Test
  void limitsAreNamed() throws IOException {
    Path deep = harness.file("t.json", "{\"k\":".repeat(100_000));
    assertThatIOException()
        .isThrownBy(() -> harness.read(json, deep))
        .withMessageContaining("nesting depth");
    Path many =
        harness.file("t.json", "{\"k\":[" + "1,".repeat(TextLimits.MAX_JSON_VALUES) + "1]}");
    StructType schema = StructType.of(new Field("k", new ArrayType(Primitive.BIGINT)));
    assertThatIOException()
        .isThrownBy(() -> harness.sources().read(json, many, schema, Options.NONE))
        .withMessageContaining("8000000 values");
    Path wide =
        harness.file(
            "t.json",
            IntStream.rangeClosed(0, TextLimits.MAX_COLUMNS)
                .mapToObj(k -> "\"k" + k + "\":1")
                .collect(Collectors.joining(",", "{", "}")));
    assertThatThrownBy(() -> harness.read(json, wide))
        .hasMessageContaining("different field names");
  }
}
