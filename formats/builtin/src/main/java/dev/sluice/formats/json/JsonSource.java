package dev.sluice.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.ValueFormat;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.textual.Excerpt;
import dev.sluice.formats.textual.RecordPrinter;
import dev.sluice.formats.textual.Splits;
import dev.sluice.formats.textual.TextEncoder;
import dev.sluice.formats.textual.TextFile;
import dev.sluice.formats.textual.TextOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.vector.FieldVector;

/** JSON, with one record on each line or as a whole document. */
public record JsonSource(Manner manner) implements WritableFormat, ValueFormat {

  public JsonSource() {
    this(Manner.AS_SPARK);
  }

  /** The source for {@code auto}: it takes comments and trailing commas, and loses no digit. */
  public static JsonSource forSavedFiles() {
    return new JsonSource(Manner.AS_SAVED);
  }

  @Override
  public String name() {
    return "json";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "org.apache.spark.sql.json",
        "org.apache.spark.sql.json.DefaultSource",
        "org.apache.spark.sql.execution.datasources.json",
        "org.apache.spark.sql.execution.datasources.json.JsonFileFormat",
        "org.apache.spark.sql.execution.datasources.v2.json.JsonDataSourceV2");
  }

  @Override
  public List<Option<?>> options() {
    return JsonOptions.ALL;
  }

  @Override
  public List<Option<?>> settings() {
    return List.of(TextOptions.CORRUPT_COLUMN_SETTING, JsonOptions.IGNORE_NULL_FIELDS_SETTING);
  }

  @Override
  public boolean supports(DataType type) {
    return !type.contains(
        part ->
            part.kind() == TypeKind.CALENDAR_INTERVAL
                || (part instanceof MapType map && !MapKeys.isReadable(map.key())));
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context)
      throws IOException {
    JsonTypes types = new JsonTypes(context.optionsOverSettings(), context.zone(), manner);
    return Splits.examine(this, files, context, types::ofSplit, types::union)
        .map(found -> (StructType) types.finish(found).orElse(StructType.of()));
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    try {
      return TextFile.isSplittable(file, context)
          && !JsonRecords.isDocument(
              new TextFile(file, context),
              JsonOptions.parsers(context.options(), manner),
              context.options());
    } catch (IOException e) {
      // Reading the file whole meets the same failure, and reports it.
      return false;
    }
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    return new JsonRows(split, request, manner)
        .inBatches(request.columns(), request.context().allocator());
  }

  @Override
  public FileEncoder encoder(StructType schema, SourceContext context) {
    JsonPrinter json = new JsonPrinter(context.options(), context.settings(), context.zone());
    byte[] lineEnd = TextEncoder.lineEnd(context.options());
    RecordPrinter printer =
        (batch, start, count) -> {
          List<FieldVector> vectors = batch.getFieldVectors();
          return (row, out) -> {
            out.append(json.print(Cells.getRow(vectors, schema, row), schema));
            out.append(lineEnd);
          };
        };
    return new TextEncoder(".json", context.options(), () -> printer);
  }

  @Override
  public Options tableOptions(Options stated) {
    Options options = TextOptions.withDefault(stated, TextOptions.ENCODING, "UTF-8");
    return TextOptions.withDefault(
        options, JsonOptions.MULTI_LINE, stated.get(JsonOptions.PRETTY).toString());
  }

  @Override
  public ValueFormat.Parser parser(DataType type, Options options, ZoneId zone) {
    return new JsonStringParser(type, options, zone);
  }

  @Override
  public ValueFormat.Printer printer(DataType type, Options options, ZoneId zone) {
    JsonPrinter printer = new JsonPrinter(options, Options.NONE, zone);
    return value -> printer.print(value, type);
  }

  @Override
  public DataType typeOf(String text, Options options, ZoneId zone) {
    JsonTypes types = new JsonTypes(options, zone, manner);
    try (JsonParser parser = JsonOptions.parsers(options, manner).createParser(text)) {
      DataType type = parser.nextToken() == null ? Primitive.NULL : types.of(parser);
      if (type instanceof ArrayType array && array.element() instanceof StructType) {
        return types.finish(type).orElse(new ArrayType(StructType.of()));
      }
      return types
          .finish(type)
          .orElse(type instanceof StructType ? StructType.of() : Primitive.STRING);
    } catch (JsonProcessingException e) {
      throw Condition.MALFORMED_RECORD_IN_PARSING
          .error("The record %s is malformed: %s.", Excerpt.of(text), JsonRecords.describe(e))
          .causedBy(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
