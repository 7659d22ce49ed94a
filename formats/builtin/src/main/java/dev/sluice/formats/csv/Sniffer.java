package dev.sluice.formats.csv;

import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.formats.textual.ByteSearch;
import dev.sluice.formats.textual.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from the start of a file what the options leave open: its separator and its escape. */
final class Sniffer {
  private static final List<String> OTHER_SEPARATORS = List.of("\t", ";", "|");
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)\"?sep=([^\r\n\"])\"?[^\\w\r\n]*[\r\n]");
  private static final int SEP_LINE_BYTES = 100;

  /** A comma that is neither followed by a blank, as in prose, nor between digits. */
  private static final Pattern SEPARATING_COMMA = Pattern.compile("(?<!\\d),(?! )|,(?![ \\d])");

  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+(,\\d+)?");
  private static final double MIN_AGREEMENT = 0.5;
  private static final double TABLE_AGREEMENT = 0.8;

  /** What commas count for, where most of them could be decimal marks or part of a sentence. */
  private static final double DOUBT_OF_COMMAS = 0.75;

  private final TextFile file;
  private final byte[] head;

  /** Whether a file may have been typed, or saved from a spreadsheet. */
  enum Origin {
    PROGRAM,
    PERSON
  }

  Sniffer(TextFile file) throws IOException {
    this.file = file;
    this.head = file.head();
  }

  /** The separator that a first line such as {@code sep=;} names, as Excel understands it. */
  Optional<String> declaredSeparator() {
    Matcher line =
        SEP_LINE.matcher(
            new String(head, 0, Math.min(head.length, SEP_LINE_BYTES), StandardCharsets.UTF_8));
    return line.lookingAt() ? Optional.of(line.group(1)) : Optional.empty();
  }

  CsvDialect dialect(Options options, Origin origin) throws IOException {
    CsvDialect dialect = CsvDialect.stated(options);
    boolean detectsEscape = options.stated(CsvOptions.ESCAPE).isEmpty();
    char quote = dialect.quote();
    if (detectsEscape) {
      dialect =
          origin == Origin.PERSON
              ? dialect.withEscapes(quote, '\\')
              : dialect.withEscapes('\\', quote);
    }
    if (options.stated(CsvOptions.SEP).isEmpty()) {
      Optional<String> declared = declaredSeparator();
      dialect =
          dialect.withSeparator(declared.isPresent() ? declared.get() : separator(dialect, origin));
    }
    return detectsEscape ? withLikelierEscapeFirst(dialect) : dialect;
  }

  /** Whether nearly all rows have the same several fields, and are not sentences with commas. */
  boolean findsTable(Options options) throws IOException {
    CsvDialect dialect = dialect(options, Origin.PERSON);
    CsvSample sample = sample(dialect).from(declaredSeparator().isPresent() ? 1 : 0);
    CsvSample table = sample.from(Headings.titleRows(sample));
    return agreement(table) >= TABLE_AGREEMENT
        && (!dialect.separator().equals(",")
            || Headings.firstRow(table) != Headings.Verdict.UNCLEAR
            || table.count(Sniffer::hasSeparatingComma) > 0);
  }

  CsvSample sample(CsvDialect dialect) throws IOException {
    return CsvSample.of(head, file.headIsWhole(), dialect);
  }

  private CsvDialect withLikelierEscapeFirst(CsvDialect dialect) throws IOException {
    long against =
        contains(dialect.quote()) ? sample(dialect).count(CsvSample.Row::neededSecondEscape) : 0;
    CsvDialect swapped = dialect.withEscapes(dialect.escapes().get(1), dialect.escapes().get(0));
    return against > 0 && sample(swapped).count(CsvSample.Row::neededSecondEscape) < against
        ? swapped
        : dialect;
  }

  private String separator(CsvDialect dialect, Origin origin) throws IOException {
    List<String> present =
        OTHER_SEPARATORS.stream().filter(separator -> contains(separator.charAt(0))).toList();
    if (present.isEmpty() && origin == Origin.PROGRAM) {
      return ",";
    }
    CsvSample commas = sample(dialect.withSeparator(","));
    if (origin == Origin.PERSON && isColumnOfDecimals(commas)) {
      return ";";
    }
    boolean namedForTabs = Names.fold(file.location().name()).matches(".*\\.(tsv|tab)(\\..*)?");
    if (present.isEmpty() || (!namedForTabs && separatesEveryRow(commas))) {
      return ",";
    }
    boolean commasLookReal =
        !namedForTabs && 2 * commas.count(Sniffer::hasSeparatingComma) > commas.rows().size();
    double best = score(commas, origin) * (commasLookReal ? 1 : DOUBT_OF_COMMAS);
    String chosen = ",";
    int chosenWidth = 0;
    for (String separator : present) {
      CsvSample sample = sample(dialect.withSeparator(separator));
      double score = score(sample, origin);
      if (score >= MIN_AGREEMENT
          && (score > best || (score == best && sample.usualWidth() > chosenWidth))) {
        chosen = separator;
        chosenWidth = sample.usualWidth();
        best = score;
      }
    }
    return chosen;
  }

  /** Rows of a title count half, or a wrong separator could explain away what it does not fit. */
  private static double score(CsvSample sample, Origin origin) {
    int titleRows = origin == Origin.PERSON ? Headings.titleRows(sample) : 0;
    CsvSample table = sample.from(titleRows);
    return agreement(table)
        * (table.rows().size() + titleRows / 2.0)
        / Math.max(1, sample.rows().size());
  }

  /** The share of rows that a separator cuts into the usual number of fields, which is several. */
  private static double agreement(CsvSample sample) {
    if (sample.rows().isEmpty() || sample.rows().get(0).width() < 2) {
      return 0;
    }
    int width =
        new CsvSample(sample.rows().stream().filter(row -> row.width() > 1).toList()).usualWidth();
    return (double) sample.count(row -> row.width() == width && !row.hasStrayQuotes())
        / sample.rows().size();
  }

  private static boolean separatesEveryRow(CsvSample commas) {
    return commas.count(row -> row.width() < 2 || row.hasStrayQuotes()) == 0
        && commas.rows().stream().findFirst().filter(Sniffer::hasSeparatingComma).isPresent();
  }

  private static boolean hasSeparatingComma(CsvSample.Row row) {
    return SEPARATING_COMMA.matcher(row.text()).find();
  }

  /** A single column under its name has no separator to show that its commas are decimal ones. */
  private static boolean isColumnOfDecimals(CsvSample commas) {
    return commas.usualWidth() > 0
        && commas.rows().get(0).width() == 1
        && commas.from(1).count(row -> !DECIMAL_COMMA.matcher(row.text()).matches()) == 0;
  }

  private boolean contains(char ascii) {
    return ByteSearch.find(head, 0, head.length, (byte) ascii, (byte) ascii, (byte) ascii)
        < head.length;
  }
}
