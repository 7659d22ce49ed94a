package dev.sluice.formats.xml;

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
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.textual.ParseMode;
import dev.sluice.formats.textual.RecordColumns;
import dev.sluice.formats.textual.RecordPrinter;
import dev.sluice.formats.textual.Splits;
import dev.sluice.formats.textual.TextBuffer;
import dev.sluice.formats.textual.TextEncoder;
import dev.sluice.formats.textual.TextOptions;
import dev.sluice.formats.textual.TextValues;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;

/** XML, with a row for each element of one name. */
public final class XmlSource implements WritableFormat, ValueFormat {
  private static final String FUNCTION_ROW_TAG = "ROW";

  @Override
  public String name() {
    return "xml";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "org.apache.spark.sql.execution.datasources.xml",
        "org.apache.spark.sql.execution.datasources.xml.XmlFileFormat",
        "com.databricks.spark.xml");
  }

  @Override
  public List<Option<?>> options() {
    return XmlOptions.ALL;
  }

  @Override
  public List<Option<?>> settings() {
    return List.of(TextOptions.CORRUPT_COLUMN_SETTING);
  }

  @Override
  public boolean supports(DataType type) {
    return !type.contains(
        part ->
            part.kind() == TypeKind.CALENDAR_INTERVAL
                || part.isAnsiInterval()
                || (part instanceof MapType map && map.key().kind() != TypeKind.STRING));
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context)
      throws IOException {
    String rowTag = XmlOptions.rowTag(context.options());
    XmlTypes types = new XmlTypes(context.optionsOverSettings(), context.zone());
    Optional<StructType> schema =
        Splits.examine(this, files, context, types::ofFile, types::union).map(XmlTypes::finish);
    if (schema.isPresent() && schema.get().size() == 0) {
      throw Condition.UNABLE_TO_INFER_SCHEMA.error(
          "There is no element <%s> with any content in %s. Check the option `rowTag`.",
          rowTag, files.get(0).entry().location());
    }
    return schema;
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    return new XmlRows(split, request).inBatches(request.columns(), request.context().allocator());
  }

  @Override
  public FileEncoder encoder(StructType schema, SourceContext context) {
    Options options = context.options();
    String rowTag = XmlOptions.rowTag(options);
    String rootTag = options.get(XmlOptions.ROOT_TAG);
    String declaration = declaration(options);
    XmlPrinter xml = new XmlPrinter(options, context.zone());
    RecordPrinter printer =
        new RecordPrinter() {
          @Override
          public void start(TextBuffer out) {
            out.append(
                (declaration.isEmpty() ? "" : "<?xml " + declaration + "?>\n")
                    + "<"
                    + rootTag
                    + ">\n");
          }

          @Override
          public Rows rowsOf(VectorSchemaRoot batch, int start, int count) {
            List<FieldVector> vectors = batch.getFieldVectors();
            return (row, out) ->
                out.append(xml.row(rowTag, Cells.getRow(vectors, schema, row), schema, 1) + "\n");
          }

          @Override
          public void end(TextBuffer out) {
            out.append("</" + rootTag.replaceFirst("(?s)\\s.*", "") + ">");
          }
        };
    return new TextEncoder(".xml", options, () -> printer);
  }

  @Override
  public Options tableOptions(Options stated) {
    return TextOptions.withDefault(stated, TextOptions.ENCODING, "UTF-8");
  }

  @Override
  public ValueFormat.Parser parser(DataType type, Options options, ZoneId zone) {
    ParseMode mode = ParseMode.ofFunction(options);
    RecordColumns columns =
        RecordColumns.of((StructType) type, TextOptions.corruptColumn(options, Options.NONE));
    XmlConverter converter =
        new XmlConverter(new Field("row", columns.data()), options, new TextValues(options, zone));
    return text -> {
      List<String> faults = new ArrayList<>();
      List<?> values = null;
      try {
        values = converter.struct(root(text, options), faults);
      } catch (IOException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
      faults.forEach(fault -> mode.tolerate(text, fault));
      return columns.row(values, () -> faults.isEmpty() ? null : text);
    };
  }

  @Override
  public ValueFormat.Printer printer(DataType type, Options options, ZoneId zone) {
    XmlPrinter xml = new XmlPrinter(options, zone);
    String rowTag = options.stated(XmlOptions.ROW_TAG).orElse(FUNCTION_ROW_TAG);
    return value -> xml.row(rowTag, value, type, 0) + (xml.indents() ? "" : "\n");
  }

  @Override
  public DataType typeOf(String text, Options options, ZoneId zone) {
    ParseMode mode = ParseMode.ofFunction(options);
    try {
      return XmlTypes.finish(new XmlTypes(options, zone).ofRow(root(text, options)));
    } catch (IOException e) {
      mode.tolerate(text, String.valueOf(e.getMessage()));
      return StructType.of(
          new Field(TextOptions.corruptColumn(options, Options.NONE), Primitive.STRING));
    }
  }

  private static XmlElement root(String text, Options options) throws IOException {
    XmlCursor cursor = new XmlCursor(new StringReader(text), options);
    if (!cursor.next()) {
      throw new IOException("it has no element");
    }
    return cursor.read();
  }

  private static String declaration(Options options) {
    Charset charset = options.stated(TextOptions.ENCODING).orElse(StandardCharsets.UTF_8);
    return options
        .stated(XmlOptions.DECLARATION)
        .orElse("version=\"1.0\" encoding=\"" + charset.name() + "\" standalone=\"yes\"");
  }
}
