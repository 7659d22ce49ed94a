package dev.sluice.formats.csv;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.Warnings;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.Excerpt;
import dev.sluice.formats.textual.TextFile;
import dev.sluice.formats.textual.TextOptions;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Delimited text as people save it, for the source {@code auto}. Titles, headers and padding are
 * detected in each file, columns are matched by name, and all of them are inferred as strings.
 */
public final class SavedCsv implements FileFormat {
  /** Spark and Sluice write no titles and no padding, so every row of such a file is data. */
  private static final Pattern PART_FILE = Pattern.compile("part-\\d{5}-.*");

  private static final CsvSource CSV = new CsvSource();

  private record Table(CsvLayout layout, List<String> names, int minWidth, Sniffer.Origin origin) {}

  /** Whether a file whose name does not tell is a table, rather than lines of prose or of a log. */
  public static boolean isTable(TextFile file, Options options) throws IOException {
    return options.stated(CsvOptions.SEP).isPresent()
        || options.stated(CsvOptions.HEADER).isPresent()
        || new Sniffer(file).findsTable(options);
  }

  @Override
  public String name() {
    return CSV.name();
  }

  @Override
  public List<Option<?>> options() {
    return CSV.options();
  }

  @Override
  public boolean supports(DataType type) {
    return CSV.supports(type);
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    return CSV.isSplittable(file, context);
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context)
      throws IOException {
    Map<String, Field> columns = new LinkedHashMap<>();
    for (InputFile file : files) {
      for (String name : examine(file, context, context.warnings()).names()) {
        columns.putIfAbsent(Names.fold(name), new Field(name, Primitive.STRING));
      }
    }
    return columns.isEmpty()
        ? Optional.empty()
        : Optional.of(new StructType(List.copyOf(columns.values())));
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    Table table = examine(split.file(), request.context(), message -> {});
    CsvReader.Shape shape =
        new CsvReader.Shape(
            table.minWidth(),
            table.names().size(),
            CsvSource.positionsIn(table.names()),
            true,
            table.origin() == Sniffer.Origin.PERSON);
    return new CsvReader(table.layout(), shape, split, request);
  }

  private static Table examine(InputFile input, SourceContext context, Warnings warnings)
      throws IOException {
    TextFile file = new TextFile(input, context);
    Sniffer.Origin origin =
        PART_FILE.matcher(file.location().name()).matches()
            ? Sniffer.Origin.PROGRAM
            : Sniffer.Origin.PERSON;
    Options options = context.options();
    if (origin == Sniffer.Origin.PERSON) {
      options =
          TextOptions.withDefault(
              TextOptions.withDefault(options, CsvOptions.TRIM_LEADING, "true"),
              CsvOptions.TRIM_TRAILING,
              "true");
    }
    Sniffer sniffer = new Sniffer(file);
    CsvDialect dialect = sniffer.dialect(options, origin);
    CsvSample sample = sniffer.sample(dialect);
    int titleRows = sniffer.declaredSeparator().isPresent() ? 1 : 0;
    if (origin == Sniffer.Origin.PERSON) {
      titleRows += titleRows(sample.from(titleRows), options, file, warnings);
    }
    CsvSample table =
        new CsvSample(
            sample.from(titleRows).rows().stream()
                .filter(row -> row.filled() > 0 || origin == Sniffer.Origin.PROGRAM)
                .toList());
    if (table.rows().isEmpty()) {
      return new Table(new CsvLayout(file, dialect, titleRows, false), List.of(), 0, origin);
    }
    boolean hasHeader =
        options.stated(CsvOptions.HEADER).orElseGet(() -> hasHeader(table, origin, file, warnings));
    CsvLayout layout = new CsvLayout(file, dialect, titleRows, hasHeader);
    List<String> first = layout.firstRow();
    int width = width(table, first, origin);
    if (hasHeader && width > first.size()) {
      warnings.add(
          "The header of %s names %d columns, but there are rows with more. Check that each name is above its values."
              .formatted(file.location(), first.size()));
    }
    return new Table(
        layout,
        layout.columnNames(width),
        hasHeader ? Math.min(width, first.size()) : width,
        origin);
  }

  private static int titleRows(
      CsvSample sample, Options options, TextFile file, Warnings warnings) {
    int count = options.stated(CsvOptions.HEADER).orElse(true) ? Headings.titleRows(sample) : 0;
    while (count < sample.rows().size() && sample.rows().get(count).filled() == 0) {
      count++;
    }
    List<CsvSample.Row> title =
        sample.rows().subList(0, count).stream().filter(row -> row.filled() > 0).toList();
    if (!title.isEmpty()) {
      warnings.add(
          "The %s above the header of %s, from %s on, %s skipped as a title. To read every row, state header = 'false'."
              .formatted(
                  title.size() == 1 ? "row" : title.size() + " rows",
                  file.location(),
                  Excerpt.of(title.get(0).text()),
                  title.size() == 1 ? "was" : "were"));
    }
    return count;
  }

  private static boolean hasHeader(
      CsvSample table, Sniffer.Origin origin, TextFile file, Warnings warnings) {
    Headings.Verdict verdict = Headings.firstRow(table);
    if (verdict != Headings.Verdict.UNCLEAR) {
      return verdict == Headings.Verdict.HEADER;
    }
    boolean likely = origin == Sniffer.Origin.PERSON;
    warnings.add(
        "Nothing shows whether the first row of %s, %s, is a header. It was read as %s; the option `header` settles it."
            .formatted(
                file.location(), Excerpt.of(table.rows().get(0).text()), likely ? "one" : "data"));
    return likely;
  }

  /** The number of columns, without the empty ones that a spreadsheet leaves at the right. */
  private static int width(CsvSample table, List<String> firstRow, Sniffer.Origin origin) {
    int width =
        Math.max(
            firstRow.size(), table.rows().stream().mapToInt(CsvSample.Row::width).max().orElse(0));
    while (origin == Sniffer.Origin.PERSON && width > 1 && isUnused(table, firstRow, width - 1)) {
      width--;
    }
    return width;
  }

  private static boolean isUnused(CsvSample table, List<String> firstRow, int index) {
    return (index >= firstRow.size() || firstRow.get(index).isEmpty())
        && table.count(row -> !row.cell(index).isEmpty()) == 0;
  }
}
