package dev.sluice.formats.auto;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.ParseMode;
import dev.sluice.formats.textual.RecordColumns;
import dev.sluice.formats.textual.Splits;
import dev.sluice.formats.textual.TextOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A text format together with what a pass over some files found out about their columns.
 *
 * @param found the options that the format needs besides the user's
 * @param readings by the folded path of each string that spells something else
 */
record TypedFormat(
    FileFormat format,
    Options found,
    StructType schema,
    Map<List<String>, ColumnProfile.Reading> readings,
    Spelling.Scope scope)
    implements FileFormat {
  private static final Option<Boolean> INFER_SCHEMA = Option.flag("inferSchema");

  static TypedFormat of(
      FileFormat format,
      Options options,
      Spelling.Scope scope,
      List<InputFile> files,
      SourceContext stated)
      throws IOException {
    SourceContext context = stated.withOptions(options);
    Location first = files.get(0).entry().location();
    String described = files.size() == 1 ? first.toString() : "the files beside " + first;
    StructType untyped = format.inferSchema(files, context).orElse(StructType.of());
    RecordColumns columns = RecordColumns.of(untyped, context);
    if (columns.isOnlyCorrupt()) {
      explainMalformed(format, files, context);
    }
    if (columns.data().size() == 0) {
      throw Condition.UNABLE_TO_INFER_SCHEMA.error(
          "There is no record in %s, so it has no columns.", described);
    }
    Map<List<String>, ColumnProfile.Reading> readings = Map.of();
    if (stated.options().stated(INFER_SCHEMA).orElse(true)
        && untyped.contains(Primitive.STRING::equals)) {
      Speller speller = new Speller(options, context.zone(), scope);
      readings =
          Splits.examine(
                  format,
                  files,
                  context,
                  (split, quiet) -> Survey.of(format, split, untyped, speller, quiet),
                  Survey::merge)
              .orElseThrow()
              .decide(described, context.warnings());
    }
    return new TypedFormat(
        format,
        options,
        (StructType) Retyping.typed(untyped, List.of(), readings),
        readings,
        scope);
  }

  @Override
  public String name() {
    return format.name();
  }

  @Override
  public List<Option<?>> options() {
    return format.options();
  }

  @Override
  public boolean supports(DataType type) {
    return format.supports(type);
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
    return Optional.of(schema);
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    return format.isSplittable(file, context.withOptions(found));
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    SourceContext context = request.context().withOptions(found);
    Speller speller = new Speller(found, context.zone(), scope);
    List<Retyping> retypings = new ArrayList<>();
    List<Field> stored = new ArrayList<>();
    for (Field column : request.columns().fields()) {
      Retyping retyping =
          Retyping.of(column.type(), Retyping.below(List.of(), column), readings, speller);
      retypings.add(retyping);
      stored.add(column.withType(retyping.stored()));
    }
    BatchReader reader =
        format.read(
            split, new ReadRequest(request.schema(), new StructType(stored), List.of(), context));
    return stored.equals(request.columns().fields())
        ? reader
        : new RetypedReader(reader, request.columns(), retypings, context.allocator());
  }

  /** A table of nothing but malformed records helps nobody, so this fails on the first of them. */
  private static void explainMalformed(
      FileFormat format, List<InputFile> files, SourceContext context) throws IOException {
    format.inferSchema(
        files,
        context.withOptions(
            context.options().with(TextOptions.MODE.name(), ParseMode.FAILFAST.name())));
  }
}
