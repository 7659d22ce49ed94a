package dev.sluice.formats.csv;

import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.TextFixture;
import dev.sluice.formats.TextHarness;
import dev.sluice.formats.textual.TextLimits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvSourceTest extends TextFixture {
  private static final StructType TWO_COLUMNS =
      StructType.of(new Field("k", Primitive.INT), new Field("s", Primitive.STRING));

  private final CsvSource csv = new CsvSource();

  @ParameterizedTest
  @ValueSource(strings = {"", "true", "false"})
  void splitsOfAnySizeGiveTheRowsOfTheWhole(String multiLine) throws IOException {
    List<String> pieces =
        List.of("a", "é", ",", ",", "\n", "\n", "\r\n", "\"", "\"x\ny\"", "\"\"", "\\\"", " ");
    String[] options =
        multiLine.isEmpty()
            ? new String[] {"header", "true"}
            : new String[] {"header", "true", "multiLine", multiLine};
    Random random = new Random(4);
    for (int trial = 0; trial < 40; trial++) {
      String content =
          "\ufeff\"a\",b,c\n"
              + random
                  .ints(60, 0, pieces.size())
                  .mapToObj(pieces::get)
                  .collect(Collectors.joining());
      List<Path> file = List.of(harness.file("t.csv", content));
      assertThat(harness.read(csv, file, 1 + random.nextInt(20), options).rows())
          .as(content)
          .isEqualTo(harness.read(csv, file, options).rows());
    }
  }

  @Test
  void quotingThatFirstShowsFarDownIsStillDetected() throws IOException {
    String content =
        "1,plain\n".repeat(100_000) + "2,\"a \"\"b\"\"\nc\"\n3,\"C:\\dir\\\"\n4,\"d \\\"e\\\"\"\n";
    TextHarness.Table table = harness.read(csv, List.of(harness.file("t.csv", content)), 400_006);
    assertThat(table.rows()).hasSize(100_003).endsWith("2|a \"b\"\nc", "3|C:\\dir\\", "4|d \"e\"");
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void aStrayQuoteSwallowsNoOtherRow() throws IOException {
    TextHarness.Table table =
        harness.read(csv, harness.file("t.csv", "1,\"open\n2,b\n3,\"c\"\n4,5\" pipe\n"));
    assertThat(table.rows()).containsExactly("1|open", "2|b", "3|c", "4|5\" pipe");
    assertThat(table.warnings())
        .singleElement()
        .asString()
        .contains("t.csv: 1.", "line 1", "quotes do not pair up");
  }

  @Test
  void theWarningGivesCountFileAndFirstLine() throws IOException {
    Path file = harness.file("t.csv", "1,\"a\nb\"\n\nx,c\n2\n");
    assertThat(harness.sources().read(csv, file, TWO_COLUMNS, options("mode", "dropMalformed")))
        .containsExactly(row(1, "a\nb"));
    assertThat(harness.sources().warnings())
        .singleElement()
        .asString()
        .contains("t.csv: 2.", "line 4", "'x' does not fit `k` INT", "dropped");
  }

  @Test
  void aLaterSplitGivesTheLineInTheFile() throws IOException {
    Path file = harness.file("t.csv", "1,\"a\r\nb\"\r\n".repeat(30_000) + "2\r\n3,c\r\n");
    assertThat(harness.read(csv, List.of(file), 70_004).warnings())
        .singleElement()
        .asString()
        .contains("line 60001:");
  }

  @Test
  void commasWinOverSeparatorsInsideValues() throws IOException {
    assertThat(harness.read(csv, harness.file("t.csv", "1,a|b|c\n2,d|e|f\n")).rows())
        .containsExactly("1|a|b|c", "2|d|e|f");
    assertThat(harness.read(csv, harness.file("t.csv", "1,a;b;c\n2,d;e;f\n")).columns())
        .isEqualTo("_c0 string, _c1 string");
    assertThat(harness.read(csv, harness.file("t.csv", "1;4,5;Ames, Jo\n2;0,5;Bo, Li\n")).rows())
        .containsExactly("1|4,5|Ames, Jo", "2|0,5|Bo, Li");
  }

  @Test
  void eachFileHasItsOwnDialect() throws IOException {
    List<Path> files =
        List.of(
            harness.file("a.csv", "k,s\n1,é\n"),
            harness.file("b.csv", "\ufeffk;s\r\n2;ü\r\n".getBytes(StandardCharsets.UTF_16LE)));
    assertThat(harness.read(csv, files, "header", "true").rows()).containsExactly("1|é", "2|ü");
  }

  @Test
  void aTableKeepsRowsThatSparkWouldLose() throws IOException {
    StructType schema = StructType.of(new Field("s", Primitive.STRING));
    List<List<Object>> rows =
        List.of(row("a;b"), row((Object) null), row("x\r\ny\nz"), row("\"\";\\"));
    Options options = csv.tableOptions(Options.NONE);
    assertThat(
            harness
                .sources()
                .read(csv, harness.sources().write(csv, schema, rows, options), schema, options))
        .isEqualTo(rows);
  }

  @Test
  void aLetterThatTheEncodingLacksIsRefused() {
    assertThatThrownBy(
            () ->
                harness
                    .sources()
                    .write(
                        csv,
                        TWO_COLUMNS,
                        List.of(row(1, "Łódź")),
                        options("encoding", "ISO-8859-1")))
        .hasMessageContaining("[MALFORMED_CHARACTER_CODING]")
        .hasMessageContaining("'Ł'");
  }

  @Test
  void limitsAreNamed() throws IOException {
    Path wide = harness.file("t.csv", "1,".repeat(TextLimits.MAX_COLUMNS) + "1\n");
    assertThatIOException()
        .isThrownBy(() -> harness.read(csv, wide))
        .withMessageContaining("`maxColumns`");
    Path file = harness.file("t.csv", "éé,abc\n");
    assertThatIOException()
        .isThrownBy(() -> harness.read(csv, file, "maxCharsPerColumn", "2"))
        .withMessageContaining("`maxCharsPerColumn`");
    assertThat(harness.read(csv, file, "maxCharsPerColumn", "3").rows()).containsExactly("éé|abc");
  }

  @Test
  void aFieldLongerThanTheBuffersIsReadWhole() throws IOException {
    String text = "é\n".repeat(400_000);
    assertThat(harness.read(csv, harness.file("t.csv", "1,\"" + text + "\"\n2,b\n")).rows())
        .containsExactly("1|" + text, "2|b");
  }
}
