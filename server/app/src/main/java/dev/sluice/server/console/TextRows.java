package dev.sluice.server.console;

import dev.sluice.api.batch.Cells;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import dev.sluice.server.connection.FrameFormat;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Rows as the text that {@code getString} gives. A very long value is cut, and says so. */
final class TextRows implements FrameFormat<List<List<@Nullable String>>> {
  private static final int MAX_CHARACTERS = 20_000;

  @Override
  public List<List<@Nullable String>> newFrame() {
    return new ArrayList<>();
  }

  @Override
  public void append(
      List<List<@Nullable String>> frame,
      StructType schema,
      ZoneId zone,
      VectorSchemaRoot batch,
      int from,
      int to) {
    for (int row = from; row < to; row++) {
      List<@Nullable String> cells = new ArrayList<>();
      for (int column = 0; column < schema.size(); column++) {
        DataType type = schema.field(column).type();
        Object value = Cells.get(batch.getVector(column), type, row);
        cells.add(value == null ? null : bounded(ValueText.shell(value, type, zone)));
      }
      frame.add(cells);
    }
  }

  private static String bounded(String text) {
    int length = text.codePointCount(0, text.length());
    return length <= MAX_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_CHARACTERS))
            + " [and %d more characters]".formatted(length - MAX_CHARACTERS);
  }
}
