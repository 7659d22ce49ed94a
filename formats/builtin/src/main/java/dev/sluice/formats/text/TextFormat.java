package dev.sluice.formats.text;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.error.Condition;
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
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.textual.LineEnd;
import dev.sluice.formats.textual.Lines;
import dev.sluice.formats.textual.RecordBudget;
import dev.sluice.formats.textual.RecordPrinter;
import dev.sluice.formats.textual.TextEncoder;
import dev.sluice.formats.textual.TextFile;
import dev.sluice.formats.textual.TextOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.vector.VarCharVector;

/** Lines of text. */
public final class TextFormat implements WritableFormat {
  private static final Option<Boolean> WHOLE_TEXT =
      Option.flag("wholetext")
          .defaultsTo("false")
          .scope(Option.Scope.READ)
          .doc("Whether each file is one row.");

  @Override
  public String name() {
    return "text";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "org.apache.spark.sql.execution.datasources.text.TextFileFormat",
        "org.apache.spark.sql.execution.datasources.v2.text.TextDataSourceV2");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(WHOLE_TEXT, TextOptions.LINE_SEP, TextOptions.COMPRESSION, TextOptions.ENCODING);
  }

  @Override
  public boolean supports(DataType type) {
    return type.kind() == TypeKind.STRING;
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
    return Optional.of(StructType.of(new Field("value", Primitive.STRING)));
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    return !context.options().get(WHOLE_TEXT) && TextFile.isSplittable(file, context);
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    checkSingleColumn(request.schema());
    SourceContext context = request.context();
    TextFile file = new TextFile(split.file(), context);
    if (context.options().get(WHOLE_TEXT)) {
      List<String> row = request.columns().size() == 0 ? List.of() : List.of(wholeText(file));
      return RowReader.of(List.of(row)).inBatches(request.columns(), context.allocator());
    }
    return new LineReader(Lines.of(file, split, LineEnd.of(context.options())), request);
  }

  @Override
  public FileEncoder encoder(StructType schema, SourceContext context) {
    checkSingleColumn(schema);
    byte[] lineEnd = TextEncoder.lineEnd(context.options());
    RecordPrinter printer =
        (batch, start, count) ->
            (row, out) -> {
              VarCharVector lines = (VarCharVector) batch.getVector(0);
              if (!lines.isNull(row)) {
                out.append(lines.get(row));
              }
              out.append(lineEnd);
            };
    return new TextEncoder(".txt", context.options(), () -> printer);
  }

  @Override
  public Options tableOptions(Options stated) {
    return TextOptions.withDefault(stated, TextOptions.ENCODING, "UTF-8");
  }

  private void checkSingleColumn(StructType schema) {
    if (schema.size() != 1 || !supports(schema.field(0).type())) {
      throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
          "The text source has a single STRING column, and cannot hold %s.", schema.sql());
    }
  }

  private static String wholeText(TextFile file) throws IOException {
    try (InputStream text = new RecordBudget(file.open())) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
