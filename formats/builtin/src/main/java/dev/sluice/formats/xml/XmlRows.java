package dev.sluice.formats.xml;

import dev.sluice.api.batch.RowReader;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.Field;
import dev.sluice.formats.textual.MalformedRecords;
import dev.sluice.formats.textual.RecordColumns;
import dev.sluice.formats.textual.TextValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one file. */
final class XmlRows implements RowReader {
  private final RecordColumns columns;
  private final XmlConverter converter;
  private final MalformedRecords malformed;
  private final XmlRecords records;

  XmlRows(FileSplit split, ReadRequest request) throws IOException {
    SourceContext context = request.context();
    this.columns = RecordColumns.of(request.columns(), context);
    this.converter =
        new XmlConverter(
            new Field("row", RecordColumns.toParse(request)),
            context.options(),
            new TextValues(context.options(), context.zone()));
    this.malformed = new MalformedRecords(split.file(), split.start(), context);
    this.records = new XmlRecords(split.file(), context);
  }

  @Override
  public @Nullable List<?> next() throws IOException {
    for (XmlElement row = records.next(); row != null; row = records.next()) {
      List<String> faults = new ArrayList<>();
      List<?> values = converter.struct(row, faults);
      if (faults.isEmpty()) {
        return columns.row(values, () -> null);
      }
      if (malformed.keep(records.line(), row::markup, faults.get(0))) {
        return columns.row(values, row::markup);
      }
    }
    malformed.report();
    return null;
  }

  @Override
  public void close() throws IOException {
    malformed.report();
    records.close();
  }
}
