package dev.sluice.formats.textual;

import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.TextFixture;
import dev.sluice.formats.TextHarness;
import dev.sluice.formats.text.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Encodings, codecs and lines, through the plainest source. */
class TextFileTest extends TextFixture {
  private final TextFormat text = new TextFormat();

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false"
  })
  void unicodeIsReadWithoutAWarning(Charset charset, boolean hasMark) throws IOException {
    String line = "Łódź is a town 🐢".repeat(5000);
    TextHarness.Table table =
        harness.read(
            text,
            harness.file(
                "t.txt", ((hasMark ? "\ufeff" : "") + line + "\r\nend").getBytes(charset)));
    assertThat(table.rows()).containsExactly(line, "end");
    assertThat(table.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,Crème brûlée – 2 € em promoção",
    "windows-1251,Поезд отправляется с первого пути через пять минут",
    "Shift_JIS,東京行きの電車は五分後に一番線から発車します",
    "GB18030,名称;数量 苹果;1",
    "GB18030,1;北京 2;上海",
    "x-windows-949,1;서울 2;부산",
    "Big5,1;台北 2;高雄",
    "windows-31j,1;東京 2;大阪",
    "windows-1251,1;Москва 2;Омск",
    "windows-1250,Łódź; Kraków",
    "windows-1250,Wrocław; Gdańsk",
    "windows-1250,Český Těšín; Přerov",
    "windows-1254,Kırşehir; Çankırı",
    "windows-1252,Hyvää päivää; jäääär",
    "windows-1252,Þórður; Reykjavík",
    "windows-1252,Bjørn; Hélène; 20°C; 3 m³/h; £5; ¿Qué?"
  })
  void aCodePageIsGuessedAndNamed(Charset charset, String line) throws IOException {
    TextHarness.Table table = harness.read(text, harness.file("t.txt", line.getBytes(charset)));
    assertThat(table.rows()).containsExactly(line);
    assertThat(table.warnings()).singleElement().asString().contains(charset.name(), "`encoding`");
  }

  @Test
  void aStrayByteFarDownIsALetterUnlessTheEncodingIsStated() throws IOException {
    Path file =
        harness.file(
            "t.txt", ("plain\n".repeat(20_000) + "Sète").getBytes(StandardCharsets.ISO_8859_1));
    TextHarness.Table detected = harness.read(text, file);
    assertThat(detected.rows()).endsWith("Sète");
    assertThat(detected.warnings()).singleElement().asString().contains("offset 120001");
    assertThat(harness.read(text, file, "encoding", "UTF-8").rows()).endsWith("S\ufffdte");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "\r\n", "||"})
  void splitsOfAnySizeGiveEachLineOnce(String lineSep) throws IOException {
    String content = "a\r\n\r\nbé\rc\n\n|||d\r\r\ne||";
    List<String> lines =
        List.of(content.split(lineSep.isEmpty() ? "\r\n|\r|\n" : Pattern.quote(lineSep)));
    List<Path> file = List.of(harness.file("t.txt", content));
    String[] options = lineSep.isEmpty() ? new String[0] : new String[] {"lineSep", lineSep};
    for (int size = 1; size < content.length(); size++) {
      assertThat(harness.read(text, file, size, options).rows())
          .as("splits of %d", size)
          .isEqualTo(lines);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aPackedFileThatIsCutShortIsAnError(Compression codec) throws IOException {
    StructType schema = StructType.of(new Field("value", Primitive.STRING));
    List<List<Object>> rows =
        IntStream.range(0, 60_000).mapToObj(index -> row("line " + index)).toList();
    Path whole = harness.sources().write(text, schema, rows, options("compression", codec.name()));
    assertThat(harness.sources().read(text, whole)).isEqualTo(rows);
    byte[] bytes = Files.readAllBytes(whole);
    for (int kept : List.of(3, bytes.length / 2, bytes.length - 1)) {
      Path cut = harness.file("t" + codec.extension(), Arrays.copyOf(bytes, kept));
      assertThatIOException().as("%d bytes", kept).isThrownBy(() -> harness.read(text, cut));
    }
  }

  @Test
  void aLineWithoutEndIsRefusedAtTheLimit() throws IOException {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return length;
          }
        };
    try (Lines lines = new Lines(new ByteWindow(endless), LineEnd.of(Options.NONE))) {
      assertThatIOException().isThrownBy(lines::next).withMessageContaining("limit of 128 MiB");
    }
  }
}
