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

/** Spells rows as CSV. The common types go from the vectors to bytes without an object each. */
final class CsvPrinter implements RecordPrinter {
  private static final int LAST_FOUR_DIGIT_YEAR = 9999;

  private final StructType schema;
  private final Options options;
  private final ValueSpelling spelling;
  private final CellQuoting quoting;
  private final byte[] separator;
  private final byte[] lineEnd;
  private final Column[] columns;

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
    private ByteBuffer validity = ByteBuffer.allocate(0);

    Column(int index) {
      this.index = index;
      this.type = schema.field(index).type();
      this.route = route(type);
      this.scale = type instanceof DecimalType decimal ? decimal.scale() : 0;
    }

    void load(FieldVector vector, int[] rows) {
      validity = ArrowInput.validity(vector);
      if (route == Route.STRING) {
        strings.clear();
        ArrowInput.bytes(vector, rows, rows.length, strings);
      } else if (route != Route.OBJECT) {
        numbers = numbers.length < rows.length ? new long[rows.length] : numbers;
        ArrowInput.numbers(vector, rows, rows.length, numbers);
      }
    }

    void print(VectorSchemaRoot batch, int row, int slot, TextBuffer out) {
      if (!ArrowInput.isSet(validity, row)) {
        quoting.writeNull(out);
      } else if (route == Route.STRING) {
        quoting.write(
            strings.data(), strings.start(slot), strings.start(slot + 1), index == 0, out);
      } else if (route == Route.NUMBER && numbers[slot] != Long.MIN_VALUE) {
        printNumber(numbers[slot], out);
      } else if (route == Route.DATE) {
        printDate(LocalDate.ofEpochDay(numbers[slot]), out);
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

    private void printDate(LocalDate date, TextBuffer out) {
      if (date.getYear() < 0 || date.getYear() > LAST_FOUR_DIGIT_YEAR) {
        quoting.write(date.toString(), index == 0, out);
        return;
      }
      out.appendDigits(date.getYear(), 4);
      out.append((byte) '-');
      out.appendDigits(date.getMonthValue(), 2);
      out.append((byte) '-');
      out.appendDigits(date.getDayOfMonth(), 2);
    }
  }
}
