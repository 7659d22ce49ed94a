package dev.sluice.formats.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.formats.TextHarness;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random tables, saved in random ways, come back through {@code auto} as they were. */
class SavedTwinsTest {
  private static final List<String> WORDS =
      List.of(
          "Ames",
          "Köln",
          "Ames, Jo",
          "a;b",
          "x|y",
          "5\" pipe",
          "\"so\"",
          "two\nlines",
          "it's",
          "C:\\dir\\",
          "a,b,c",
          "12 Main St",
          "€ off");
  private static final List<String> NAMES =
      List.of("id", "Net price", "größe", "day", "qty (kg)", "a, b", "note");

  private enum Kind {
    WHOLE,
    FRACTION,
    DATE,
    CODE,
    WORDS
  }

  private record Cell(String saved, String shown) {}

  private record Style(
      String separator, String lineEnd, boolean quotesAll, char decimalMark, String datePattern) {
    static Style random(Random random) {
      String separator = pick(random, List.of(",", ";", "\t", "|"));
      return new Style(
          separator,
          pick(random, List.of("\n", "\r\n", "\r")),
          random.nextInt(4) == 0,
          random.nextBoolean() ? ',' : '.',
          pick(random, List.of("yyyy-MM-dd", "dd.MM.yyyy", "M/d/yyyy", "d MMM yyyy")));
    }

    String line(List<String> cells) {
      return cells.stream().map(this::quoted).collect(Collectors.joining(separator)) + lineEnd;
    }

    private String quoted(String cell) {
      boolean needsQuotes =
          quotesAll || cell.contains(separator) || cell.contains("\"") || cell.contains("\n");
      return needsQuotes ? "\"" + cell.replace("\"", "\"\"") + "\"" : cell;
    }
  }

  @Test
  void everyTwinGivesTheSameRows(@TempDir Path folder) throws IOException {
    Random random = new Random(5);
    List<String> misread = new ArrayList<>();
    try (TextHarness harness = new TextHarness(folder)) {
      for (int trial = 0; trial < Integer.getInteger("trials", 300); trial++) {
        Style style = Style.random(random);
        List<Kind> kinds =
            new ArrayList<>(List.of(pick(random, List.of(Kind.WHOLE, Kind.FRACTION, Kind.DATE))));
        IntStream.range(0, 1 + random.nextInt(5))
            .forEach(index -> kinds.add(pick(random, List.of(Kind.values()))));
        Collections.shuffle(kinds, random);
        StringBuilder file = new StringBuilder(title(random, style, kinds.size()));
        file.append(
            style.line(
                IntStream.range(0, kinds.size())
                    .mapToObj(index -> pick(random, NAMES) + (char) ('a' + index))
                    .toList()));
        List<String> expected = new ArrayList<>();
        for (int rows = 2 + random.nextInt(6); rows > 0; rows--) {
          boolean mayHaveGaps = !expected.isEmpty();
          List<Cell> cells =
              IntStream.range(0, kinds.size())
                  .mapToObj(
                      index ->
                          mayHaveGaps && index > 0 && random.nextInt(6) == 0
                              ? new Cell("", "NULL")
                              : cell(kinds.get(index), style, random))
                  .toList();
          file.append(random.nextInt(10) == 0 ? style.lineEnd() : "")
              .append(style.line(cells.stream().map(Cell::saved).toList()));
          expected.add(cells.stream().map(Cell::shown).collect(Collectors.joining("|")));
        }
        TextHarness.Table table =
            harness.read(new AutoSource(), harness.file("t.csv", encode(file.toString(), random)));
        if (!table.rows().equals(expected)) {
          misread.add(file + "=> " + table.columns());
        }
      }
    }
    assertThat(misread)
        .withFailMessage(() -> misread.size() + " misread:\n" + String.join("\n\n", misread))
        .isEmpty();
  }

  private static String title(Random random, Style style, int width) {
    return switch (random.nextInt(6)) {
      case 0 -> "Sales report" + style.lineEnd();
      case 1 -> style.line(List.of("Sales, 2024")) + style.lineEnd();
      case 2 ->
          style.line(
              IntStream.range(0, width).mapToObj(index -> index == 0 ? "Sales" : "").toList());
      default -> "";
    };
  }

  private static Cell cell(Kind kind, Style style, Random random) {
    LocalDate date =
        LocalDate.of(2000 + random.nextInt(30), 1 + random.nextInt(12), 13 + random.nextInt(15));
    String text =
        switch (kind) {
          case WHOLE -> Integer.toString(random.nextInt(3000) - 100);
          case FRACTION -> Double.toString(random.nextInt(4000) / 4.0);
          case DATE -> date.toString();
          case CODE -> "0" + (1000 + random.nextInt(9000));
          case WORDS -> pick(random, WORDS);
        };
    String saved =
        kind == Kind.DATE
            ? DateTimeFormatter.ofPattern(style.datePattern(), Locale.US).format(date)
            : text;
    return new Cell(kind == Kind.FRACTION ? text.replace('.', style.decimalMark()) : saved, text);
  }

  private static byte[] encode(String text, Random random) {
    String charset = pick(random, List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"));
    return ((charset.equals("UTF-8") && random.nextBoolean() ? "\ufeff" : "") + text)
        .getBytes(Charset.forName(charset));
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
