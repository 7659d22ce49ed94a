package dev.sluice.formats.xml;

import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.textual.RecordBudget;
import dev.sluice.formats.textual.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The row elements of a file, wherever in the document they are. */
final class XmlRecords implements Closeable {
  private final TextFile file;
  private final SourceContext context;
  private final String rowTag;
  private final RecordBudget bytes;
  private final XmlCursor cursor;
  private boolean hasRows;
  private boolean hasContent;
  private int line;

  XmlRecords(InputFile input, SourceContext context) throws IOException {
    this.file = new TextFile(input, context);
    this.context = context;
    this.rowTag = XmlOptions.rowTag(context.options());
    RecordBudget stream = new RecordBudget(file.open());
    this.bytes = stream;
    this.cursor =
        Damage.closeOnFailure(
            stream,
            () ->
                new XmlCursor(
                    new InputStreamReader(stream, StandardCharsets.UTF_8), context.options()));
  }

  /** The next row, or null at the end. */
  @Nullable XmlElement next() throws IOException {
    while (cursor.next()) {
      bytes.renew();
      if (cursor.isNamed(rowTag)) {
        hasRows = true;
        line = cursor.line();
        return cursor.read();
      }
      hasContent |= cursor.depth() > 0;
    }
    if (hasContent && !hasRows) {
      context
          .warnings()
          .add(
              "The file %s has no element <%s>, so it gives no rows. Check the option `rowTag`."
                  .formatted(file.location(), rowTag));
    }
    return null;
  }

  /** The line on which the last row starts. */
  int line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
