package dev.sluice.formats.xml;

import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.TextFixture;
import dev.sluice.formats.textual.TextLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class XmlSourceTest extends TextFixture {
  private final XmlSource xml = new XmlSource();

  @Test
  void anExternalEntityIsNeverRead() throws IOException {
    Path other = harness.file("other.txt", "private");
    Path file =
        harness.file(
            "t.xml",
            "<!DOCTYPE a [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><a><r><v>&e;</v></r></a>");
    assertThatIOException()
        .isThrownBy(() -> harness.read(xml, file, "rowTag", "r"))
        .withMessageContaining("entity \"e\"");
  }

  @Test
  void aDocumentTypeIsSkipped() throws IOException {
    Path file =
        harness.file(
            "t.xml",
            "\n"
                + "<?xml version='1.0'?><!DOCTYPE a SYSTEM \"absent.dtd\"><a><r><v>1<!-- c"
                + " -->2</v></r></a>");
    assertThat(harness.read(xml, file, "rowTag", "r").rows()).containsExactly("12");
  }

  @Test
  void rowsNeedNoRoot() throws IOException {
    assertThat(
            harness
                .read(xml, harness.file("t.xml", "<r><v>1</v></r>\n<r><V>2</V></r>"), "rowTag", "r")
                .rows())
        .containsExactly("1", "2");
  }

  @Test
  void aFileThatIsCutShortIsAnError() throws IOException {
    Path file = harness.file("t.xml", "<a>\n<r><v>1</v></r>\n");
    assertThatIOException()
        .isThrownBy(() -> harness.read(xml, file, "rowTag", "r"))
        .withMessageContaining("cut short on line");
  }

  @Test
  void aWrongRowTagIsNamed() throws IOException {
    Path file = harness.file("t.xml", "<a><r><v>1</v></r></a>");
    assertThatThrownBy(() -> harness.read(xml, file, "rowTag", "row"))
        .hasMessageContaining("<row>");
  }

  @Test
  void limitsAreNamed() throws IOException {
    Path wide = harness.file("t.xml", "<r>" + "<v/>".repeat(TextLimits.MAX_XML_ELEMENTS) + "</r>");
    assertThatIOException()
        .isThrownBy(() -> harness.read(xml, wide, "rowTag", "r"))
        .withMessageContaining("1000000 elements");
    Path file = harness.file("t.xml", "<r>".repeat(100_000));
    assertThatIOException()
        .isThrownBy(() -> harness.read(xml, file, "rowTag", "r"))
        .withMessageContaining("100 deep");
  }

  @Test
  void arraysOfArraysAndMarkupComeBack() throws IOException {
    StructType schema =
        StructType.of(
            new Field("_note", Primitive.STRING),
            new Field("grid", new ArrayType(new ArrayType(Primitive.STRING))));
    List<List<Object>> rows =
        List.of(row("a\t\"b\"\n<&", List.of(List.of("]]>", "x\r\ny"), List.of())));
    Options options = options("rowTag", "r");
    assertThat(
            harness
                .sources()
                .read(xml, harness.sources().write(xml, schema, rows, options), schema, options))
        .isEqualTo(rows);
  }

  @Test
  void whatXmlCannotHoldIsRefused() {
    Options options = options("rowTag", "r");
    assertThatThrownBy(
            () ->
                harness
                    .sources()
                    .write(
                        xml,
                        StructType.of(new Field("a b", Primitive.INT)),
                        List.of(row(1)),
                        options))
        .hasMessageContaining("`a b`");
    assertThatThrownBy(
            () ->
                harness
                    .sources()
                    .write(
                        xml,
                        StructType.of(new Field("a", Primitive.STRING)),
                        List.of(row("\1")),
                        options))
        .hasMessageContaining("U+0001");
  }
}
