package dev.sluice.formats.csv;

import dev.sluice.api.batch.Cells;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.columnar.ArrowInput;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.columnar.Decimals;
import dev.sluice.formats.textual.PlainValues;
import dev.sluice.formats.textual.RecordPrinter;
import dev.sluice.formats.textual.TextBuffer;
import dev.sluice.formats.textual.TextEncoder;
import dev.sluice.formats.textual.TextOptions;
import dev.sluice.formats.textual.ValueSpelling;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Spells rows as CSV. The common types go from the vectors to bytes without an object each. */
final class CsvPrinter implements RecordPrinter {
  /** Dates repeat, and looking one up is quicker than working out the calendar. */
  private static final int REMEMBERED_DAYS = 4096;

  private final StructType schema;
  private final Options options;
  private final ValueSpelling spelling;
  private final CellQuoting quoting;
  private final byte[] separator;
  private final byte[] lineEnd;
  private final Column[] columns;
  private final int[] days = new int[REMEMBERED_DAYS];
  private final byte[][] dayTexts = new byte[REMEMBERED_DAYS][];

  /** How the values of a column are spelled. */
  private enum Route {
    NUMBER,
    DATE,
    STRING,
    OBJECT
  }

  CsvPrinter(StructType schema, Options options, ValueSpelling spelling) {
    this.schema = schema;
    this.options = options;
    this.spelling = spelling;
    this.quoting = new CellQuoting(options);
    this.separator = options.get(CsvOptions.SEP).getBytes(StandardCharsets.UTF_8);
    this.lineEnd = TextEncoder.lineEnd(options);
    this.columns = IntStream.range(0, schema.size()).mapToObj(Column::new).toArray(Column[]::new);
  }

  @Override
  public void start(TextBuffer out) {
    if (options.get(CsvOptions.HEADER)) {
      for (int index = 0; index < schema.size(); index++) {
        out.append(separator, 0, index == 0 ? 0 : separator.length);
        quoting.write(schema.field(index).name(), index == 0, out);
      }
      out.append(lineEnd);
    }
  }

  @Override
  public Rows rowsOf(VectorSchemaRoot batch, int start, int count) {
    int[] rows = IntStream.range(start, start + count).toArray();
    for (Column column : columns) {
      column.load(batch.getVector(column.index), rows);
    }
    return (row, out) -> {
      int before = out.size();
      for (Column column : columns) {
        if (column.index > 0) {
          out.append(separator);
        }
        column.print(batch, row, row - start, out);
      }
      if (out.size() == before) {
        quoting.writeEmptyQuotes(out);
      }
      out.append(lineEnd);
    };
  }

  private Route route(DataType type) {
    if (type.kind() == TypeKind.STRING) {
      return Route.STRING;
    }
    if (!quoting.leavesNumbersBare()) {
      return Route.OBJECT;
    }
    // With more than six places, a tiny decimal is spelled with an exponent.
    if (type.isIntegral()
        || (type instanceof DecimalType decimal
            && decimal.precision() <= Decimals.LONG_DIGITS
            && decimal.scale() <= 6)) {
      return Route.NUMBER;
    }
    return type.kind() == TypeKind.DATE && options.stated(TextOptions.DATE_FORMAT).isEmpty()
        ? Route.DATE
        : Route.OBJECT;
  }

  /** The values of one column of the batch at hand. */
  private final class Column {
    private final int index;
    private final DataType type;
    private final Route route;
    private final int scale;
    private final ByteValues strings = new ByteValues();
    private long[] numbers = new long[0];
    private @Nullable ByteBuffer validity;

    Column(int index) {
      this.index = index;
      this.type = schema.field(index).type();
      this.route = route(type);
      this.scale = type instanceof DecimalType decimal ? decimal.scale() : 0;
    }

    void load(FieldVector vector, int[] rows) {
      validity = vector.getNullCount() == 0 ? null : ArrowInput.validity(vector);
      if (route == Route.STRING) {
        strings.clear();
        ArrowInput.bytes(vector, rows, rows.length, strings);
      } else if (route != Route.OBJECT) {
        numbers = numbers.length < rows.length ? new long[rows.length] : numbers;
        ArrowInput.numbers(vector, rows, rows.length, numbers);
      }
    }

    void print(VectorSchemaRoot batch, int row, int slot, TextBuffer out) {
      if (validity != null && !ArrowInput.isSet(validity, row)) {
        quoting.writeNull(out);
      } else if (route == Route.STRING) {
        quoting.write(
            strings.data(), strings.start(slot), strings.start(slot + 1), index == 0, out);
      } else if (route == Route.NUMBER && numbers[slot] != Long.MIN_VALUE) {
        printNumber(numbers[slot], out);
      } else if (route == Route.DATE) {
        printDate((int) numbers[slot], out);
      } else {
        Object value = Objects.requireNonNull(Cells.get(batch.getVector(index), type, row));
        quoting.write(spelling.of(value, type), index == 0, out);
      }
    }

    private void printNumber(long unscaled, TextBuffer out) {
      if (unscaled < 0) {
        out.append((byte) '-');
      }
      long size = Math.abs(unscaled);
      if (scale == 0) {
        out.appendDigits(size, 1);
        return;
      }
      long whole = size / PlainValues.powerOfTen(scale);
      out.appendDigits(whole, 1);
      out.append((byte) '.');
      out.appendDigits(size - whole * PlainValues.powerOfTen(scale), scale);
    }

    private void printDate(int day, TextBuffer out) {
      int place = day & (REMEMBERED_DAYS - 1);
      byte[] text = dayTexts[place];
      if (text == null || days[place] != day) {
        text = LocalDate.ofEpochDay(day).toString().getBytes(StandardCharsets.US_ASCII);
        dayTexts[place] = text;
        days[place] = day;
      }
      // Only a year of other than four digits has a sign, which might need quotes.
      if (text[0] >= '0') {
        out.append(text);
      } else {
        quoting.write(text, 0, text.length, index == 0, out);
      }
    }
  }
}
