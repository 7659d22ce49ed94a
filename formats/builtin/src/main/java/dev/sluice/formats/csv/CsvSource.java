package dev.sluice.formats.csv;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.ValueFormat;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.textual.RecordColumns;
import dev.sluice.formats.textual.Splits;
import dev.sluice.formats.textual.TextEncoder;
import dev.sluice.formats.textual.TextFile;
import dev.sluice.formats.textual.TextOptions;
import dev.sluice.formats.textual.ValueSpelling;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Delimited text, as Spark reads and writes it. What the options leave open is detected. */
public final class CsvSource implements WritableFormat, ValueFormat {
  /** A table records a dialect only if this many of its files, or all, agree on it. */
  private static final int FILES_TO_COMPARE = 32;

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "org.apache.spark.sql.execution.datasources.csv.CSVFileFormat",
        "org.apache.spark.sql.execution.datasources.v2.csv.CSVDataSourceV2",
        "com.databricks.spark.csv");
  }

  @Override
  public List<Option<?>> options() {
    return CsvOptions.ALL;
  }

  @Override
  public List<Option<?>> settings() {
    return List.of(TextOptions.CORRUPT_COLUMN_SETTING);
  }

  @Override
  public boolean supports(DataType type) {
    return !type.isNested()
        && type.kind() != TypeKind.NULL
        && type.kind() != TypeKind.CALENDAR_INTERVAL;
  }

  /** States what rows that are added to these files must follow. Reading detects the rest. */
  @Override
  public Options detectOptions(List<InputFile> files, SourceContext context) throws IOException {
    Set<String> separators = new HashSet<>();
    Set<Character> escapes = new HashSet<>();
    for (int index = 0; index < files.size(); index += 1 + files.size() / FILES_TO_COMPARE) {
      CsvLayout layout = CsvLayout.of(files.get(index), context);
      if (layout.titleRows() > 0) {
        return context.options();
      }
      if (!layout.firstRow().isEmpty()) {
        separators.add(layout.dialect().separator());
        escapes.add(layout.dialect().escapes().get(0));
      }
    }
    Options options = context.options();
    if (separators.size() == 1) {
      options = TextOptions.withDefault(options, CsvOptions.SEP, separators.iterator().next());
    }
    return escapes.equals(Set.of('"'))
        ? TextOptions.withDefault(options, CsvOptions.ESCAPE, "\"")
        : options;
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context)
      throws IOException {
    for (InputFile file : files) {
      CsvLayout layout = CsvLayout.of(file, context);
      int width = layout.firstRow().size();
      if (width > 0) {
        return Optional.of(types(width, files, context).named(layout.columnNames(width)));
      }
    }
    return files.isEmpty() ? Optional.empty() : Optional.of(StructType.of());
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    // Splits are found in the stored bytes, where only ASCII is sure to look the same.
    String marks =
        context.options().get(CsvOptions.SEP)
            + context.options().stated(CsvOptions.COMMENT).orElse('#');
    return marks.chars().allMatch(mark -> mark < 0x80)
        && CsvDialect.stated(context.options()).quotesInAscii()
        && TextFile.isSplittable(file, context);
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    SourceContext context = request.context();
    StructType data = RecordColumns.of(request.schema(), context).data();
    Options options =
        data.size() == 1
            ? TextOptions.withDefault(context.options(), CsvOptions.SEP, ",")
            : context.options();
    CsvLayout layout = CsvLayout.of(split.file(), context.withOptions(options));
    if (layout.hasHeader() && !options.get(CsvOptions.ENFORCE_SCHEMA)) {
      checkHeader(layout, data);
    }
    boolean prunes =
        options.stated(CsvOptions.COLUMN_PRUNING).orElse(!layout.dialect().isMultiLine());
    boolean enforcesWidth = !prunes || RecordColumns.toParse(request).size() == data.size();
    // Records that were written before a column with a default was added do not have it.
    int minWidth = data.size() - request.missingValues().size();
    return new CsvReader(
        layout,
        new CsvReader.Shape(minWidth, data.size(), positionsIn(data.names()), enforcesWidth, false),
        split,
        request);
  }

  @Override
  public FileEncoder encoder(StructType schema, SourceContext context) {
    ValueSpelling spelling = new ValueSpelling(context.options(), context.zone());
    return new TextEncoder(
        "." + context.options().get(CsvOptions.EXTENSION),
        context.options(),
        () -> new CsvPrinter(schema, context.options(), spelling));
  }

  /** The writer puts line breaks in quotes, so a table is read with {@code multiLine}. */
  @Override
  public Options tableOptions(Options stated) {
    Options options = TextOptions.withDefault(stated, CsvOptions.SEP, ",");
    options = TextOptions.withDefault(options, CsvOptions.ESCAPE, "\\");
    options = TextOptions.withDefault(options, TextOptions.ENCODING, "UTF-8");
    if (stated.stated(CsvOptions.MULTI_LINE).isPresent()
        || !CsvDialect.stated(stated).quotesInAscii()) {
      return options;
    }
    return TextOptions.withDefault(
        options.with(CsvOptions.MULTI_LINE.name(), "true"), CsvOptions.COLUMN_PRUNING, "true");
  }

  @Override
  public Parser parser(DataType type, Options options, ZoneId zone) {
    StructType struct = (StructType) type;
    for (Field field : struct.fields()) {
      if (field.type().isNested()) {
        throw Condition.UNSUPPORTED_DATATYPE.error(
            "A field of CSV cannot hold %s.", field.type().sql());
      }
    }
    return new CsvStrings(options, zone).parser(struct);
  }

  @Override
  public Printer printer(DataType type, Options options, ZoneId zone) {
    return new CsvStrings(options, zone).printer((StructType) type);
  }

  @Override
  public DataType typeOf(String text, Options options, ZoneId zone) {
    return new CsvStrings(options, zone).typeOf(text);
  }

  /** Finds columns by name, in any case. */
  static ToIntFunction<Field> positionsIn(List<String> names) {
    Map<String, Integer> positions = new HashMap<>();
    for (int index = 0; index < names.size(); index++) {
      positions.putIfAbsent(Names.fold(names.get(index)), index);
    }
    return field -> positions.getOrDefault(Names.fold(field.name()), CsvReader.NOWHERE);
  }

  private CsvTypes types(int width, List<InputFile> files, SourceContext context)
      throws IOException {
    CsvTypes unknown = new CsvTypes(width, context.optionsOverSettings(), context.zone());
    if (!context.options().get(CsvOptions.INFER_SCHEMA)) {
      return unknown;
    }
    Splits.Examination<CsvTypes> examination =
        (split, quiet) -> {
          CsvTypes types = new CsvTypes(width, quiet.optionsOverSettings(), quiet.zone());
          CsvLayout layout = CsvLayout.of(split.file(), quiet);
          List<String> header = layout.hasHeader() ? layout.firstRow() : List.of();
          byte[] firstName =
              header.stream().findFirst().orElse("").getBytes(StandardCharsets.UTF_8);
          try (CsvScanner scanner = layout.scan(split)) {
            while (scanner.next()) {
              // As in Spark, the header of files that were joined end to end does not make text.
              if (!scanner.fields().isAbsentOr(0, firstName)
                  || !scanner.fields().texts().equals(header)) {
                types.see(scanner.fields());
              }
            }
          }
          return types;
        };
    return Splits.examine(this, files, context, examination, CsvTypes::merge).orElse(unknown);
  }

  private static void checkHeader(CsvLayout layout, StructType schema) throws IOException {
    List<String> header = layout.firstRow();
    if (!header.isEmpty()
        && !header.stream()
            .map(Names::fold)
            .toList()
            .equals(schema.names().stream().map(Names::fold).toList())) {
      throw new IOException(
          "Its header has the columns %s, but the schema has %s, and `enforceSchema` is false."
              .formatted(header, schema.names()));
    }
  }
}
