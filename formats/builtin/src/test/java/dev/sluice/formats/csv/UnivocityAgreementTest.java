package dev.sluice.formats.csv;

import static dev.sluice.formats.SourceHarness.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvWriter;
import dev.sluice.api.option.Options;
import dev.sluice.formats.textual.ByteWindow;
import dev.sluice.formats.textual.TextBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The paths that work on bytes give what univocity, and so Spark, gives. */
class UnivocityAgreementTest {
  private static final int TRIALS = 5000;

  static Stream<Options> dialects() {
    return Stream.of(
        options(),
        options("escape", "\""),
        options("sep", ";", "quote", "'"),
        options("sep", "\t"),
        options("sep", "::"),
        options("ignoreLeadingWhiteSpace", "true", "ignoreTrailingWhiteSpace", "true"),
        options(
            "ignoreLeadingWhiteSpace",
            "false",
            "ignoreTrailingWhiteSpace",
            "false",
            "escape",
            "\""),
        options("charToEscapeQuoteEscaping", "#"),
        options("quote", ""),
        options("emptyValue", "E", "quoteAll", "true"),
        options("escapeQuotes", "false"));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void recordsAreSplitAlike(Options options) throws IOException {
    CsvDialect dialect = CsvDialect.stated(options.with("multiLine", "false"));
    OddRecords univocity = new OddRecords(dialect);
    CsvFields expected = new CsvFields(options);
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      String line = text(random, dialect, "") + "z" + text(random, dialect, "");
      // With trimming, univocity takes a blank last field for "" after a quote, and else for NULL.
      line = dialect.trimsLeading() ? line.stripTrailing() : line;
      // With a separator of several characters, it mishandles the last field, and doubles a quote.
      line = dialect.separator().length() > 1 ? line + dialect.separator() + "a" : line;
      univocity.split(line, expected);
      try (CsvScanner scanner = new CsvScanner(new ByteWindow(line.getBytes(UTF_8)), dialect)) {
        assertThat(scanner.next()).isTrue();
        assertThat(cells(scanner.fields())).as("<%s>", line).isEqualTo(cells(expected));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void fieldsAreWrittenAlike(Options options) {
    CsvDialect dialect = CsvDialect.stated(options);
    CellQuoting quoting = new CellQuoting(options);
    CsvWriter univocity = new CsvWriter(CellQuoting.settings(options));
    Random random = new Random(2);
    for (int trial = 0; trial < TRIALS; trial++) {
      String first = text(random, dialect, "\r\n");
      String second = text(random, dialect, "\r\n");
      TextBuffer written = new TextBuffer();
      quoting.write(first, true, written);
      written.append(dialect.separator());
      quoting.write(second, false, written);
      assertThat(written.toString())
          .as("<%s> <%s>", first, second)
          .isEqualTo(univocity.writeRowToString(first, second));
    }
  }

  private static String text(Random random, CsvDialect dialect, String more) {
    String quote = dialect.quote() == CsvOptions.NONE ? "\"" : String.valueOf(dialect.quote());
    List<String> pieces =
        new ArrayList<>(List.of("a", "é", " ", "#", "\\", quote, quote, dialect.separator()));
    more.chars().forEach(letter -> pieces.add(Character.toString(letter)));
    return random
        .ints(random.nextInt(8), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(Collectors.joining());
  }

  private static List<String> cells(CsvFields fields) {
    return IntStream.range(0, fields.count())
        .mapToObj(index -> fields.isAbsent(index) ? null : fields.text(index))
        .toList();
  }
}
