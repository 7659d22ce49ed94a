package dev.sluice.formats.csv;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.ValueFormat;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.Excerpt;
import dev.sluice.formats.textual.ParseMode;
import dev.sluice.formats.textual.RecordColumns;
import dev.sluice.formats.textual.TextBuffer;
import dev.sluice.formats.textual.TextOptions;
import dev.sluice.formats.textual.ValueSpelling;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Single records in strings, for {@code from_csv}, {@code to_csv} and {@code schema_of_csv}. */
final class CsvStrings {
  private final Options options;
  private final ZoneId zone;
  private final CsvDialect dialect;

  CsvStrings(Options options, ZoneId zone) {
    this.options = options;
    this.zone = zone;
    this.dialect = CsvDialect.stated(options);
  }

  ValueFormat.Parser parser(StructType type) {
    ParseMode mode = ParseMode.ofFunction(options);
    RecordColumns columns =
        RecordColumns.of(type, TextOptions.corruptColumn(options, Options.NONE));
    CsvValues values = new CsvValues(options, zone);
    ThreadLocal<OddRecords> splitters = ThreadLocal.withInitial(() -> new OddRecords(dialect));
    return text -> {
      CsvFields fields = split(text, splitters.get());
      StructType data = columns.data();
      String fault =
          fields.count() == data.size() ? null : "it does not have " + data.size() + " fields";
      List<@Nullable Object> row = new ArrayList<>();
      for (int index = 0; index < data.size(); index++) {
        boolean isNull = values.isNull(fields, index);
        Object value = isNull ? null : values.parse(fields.text(index), data.field(index).type());
        if (value == null && !isNull) {
          fault = Excerpt.misfit(fields.text(index), data.field(index));
        }
        row.add(value);
      }
      if (fault != null) {
        mode.tolerate(text, fault);
      }
      String malformed = fault == null || text.isEmpty() ? null : text;
      return columns.row(row, () -> malformed);
    };
  }

  ValueFormat.Printer printer(StructType type) {
    ValueSpelling spelling = new ValueSpelling(options, zone);
    ThreadLocal<CellQuoting> quotings = ThreadLocal.withInitial(() -> new CellQuoting(options));
    return value -> {
      TextBuffer out = new TextBuffer();
      for (int index = 0; index < type.size(); index++) {
        out.append(index == 0 ? "" : dialect.separator());
        Object cell = ((List<?>) value).get(index);
        if (cell == null) {
          quotings.get().writeNull(out);
        } else {
          quotings.get().write(spell(cell, type.field(index).type(), spelling), index == 0, out);
        }
      }
      return out.size() == 0 ? null : out.toString();
    };
  }

  StructType typeOf(String text) {
    CsvFields fields = split(text, new OddRecords(dialect));
    CsvTypes types = new CsvTypes(fields.count(), options, zone);
    types.see(fields);
    return types.named(IntStream.range(0, fields.count()).mapToObj(index -> "_c" + index).toList());
  }

  private CsvFields split(String text, OddRecords splitter) {
    CsvFields fields = new CsvFields(options);
    try {
      splitter.split(text, fields);
      fields.checkLengths();
      return fields;
    } catch (IOException e) {
      throw Condition.MALFORMED_CSV_RECORD.error("%s", e.getMessage()).causedBy(e);
    }
  }

  /**
   * A nested value is spelled much as CAST spells it, but a NULL in it is left out unless named.
   */
  private String spell(Object value, DataType type, ValueSpelling spelling) {
    if (!type.isNested()) {
      return spelling.of(value, type);
    }
    boolean isMap = type instanceof MapType;
    List<?> parts = isMap ? ((MapValue) value).values() : (List<?>) value;
    StringBuilder text = new StringBuilder(type instanceof ArrayType ? "[" : "{");
    for (int index = 0; index < parts.size(); index++) {
      text.append(index == 0 ? "" : ",");
      if (type instanceof MapType map) {
        text.append(index == 0 ? "" : " ")
            .append(spell(((MapValue) value).keys().get(index), map.key(), spelling))
            .append(" ->");
      }
      Object part = parts.get(index);
      if (part == null) {
        options.stated(CsvOptions.NULL_VALUE).ifPresent(name -> text.append(' ').append(name));
      } else {
        text.append(isMap || index > 0 ? " " : "")
            .append(spell(part, partType(type, index), spelling));
      }
    }
    return text.append(type instanceof ArrayType ? "]" : "}").toString();
  }

  private static DataType partType(DataType type, int index) {
    if (type instanceof StructType struct) {
      return struct.field(index).type();
    }
    return type instanceof MapType map ? map.value() : ((ArrayType) type).element();
  }
}
