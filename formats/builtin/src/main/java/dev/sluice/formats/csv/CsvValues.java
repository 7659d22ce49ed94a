package dev.sluice.formats.csv;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.textual.PlainValues;
import dev.sluice.formats.textual.TextValues;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the text of a field as a value. Safe for many threads. */
final class CsvValues {
  private final TextValues values;
  private final Map<String, Double> nonFinite = new HashMap<>();
  private final byte[] nullText;
  private final boolean renamesNonFinite;

  CsvValues(Options options, ZoneId zone) {
    this.values = new TextValues(options, zone);
    this.nullText = options.get(CsvOptions.NULL_VALUE).getBytes(StandardCharsets.UTF_8);
    nonFinite.put(options.get(CsvOptions.POSITIVE_INF), Double.POSITIVE_INFINITY);
    nonFinite.put(options.get(CsvOptions.NEGATIVE_INF), Double.NEGATIVE_INFINITY);
    nonFinite.put(options.get(CsvOptions.NAN_VALUE), Double.NaN);
    this.renamesNonFinite =
        nonFinite.keySet().stream().anyMatch(text -> text.chars().anyMatch(Character::isDigit));
  }

  /** Reads the usual spelling of one type as the bits that its vector holds. */
  record Shortcut(TypeKind kind, int scale, long bound, ZoneId zone) {
    /** The bits, or {@link PlainValues#UNUSUAL}. */
    long read(byte[] bytes, int from, int to) {
      return switch (kind) {
        case TINYINT, SMALLINT, INT, BIGINT, DECIMAL -> {
          long value = PlainValues.scaled(bytes, from, to, scale);
          yield value < bound && value > -bound ? value : PlainValues.UNUSUAL;
        }
        case DOUBLE -> PlainValues.doubleBits(bytes, from, to);
        case DATE -> PlainValues.date(bytes, from, to);
        case TIMESTAMP_NTZ -> PlainValues.wallClock(bytes, from, to);
        case TIMESTAMP -> instant(bytes, from, to);
        default -> PlainValues.UNUSUAL;
      };
    }

    private long instant(byte[] bytes, int from, int to) {
      if (to > from && bytes[to - 1] == 'Z') {
        return PlainValues.wallClock(bytes, from, to - 1);
      }
      long wallClock = PlainValues.wallClock(bytes, from, to);
      return wallClock == PlainValues.UNUSUAL || zone.equals(ZoneOffset.UTC)
          ? wallClock
          : Epoch.micros(Epoch.dateTime(wallClock), zone);
    }
  }

  TextValues common() {
    return values;
  }

  boolean isNull(CsvFields fields, int index) {
    return fields.isAbsentOr(index, nullText);
  }

  Shortcut shortcut(DataType type) {
    boolean isOff = values.isCustom(type) || (renamesNonFinite && type.isFloatingPoint());
    long bound =
        switch (type.kind()) {
          case TINYINT -> Byte.MAX_VALUE;
          case SMALLINT -> Short.MAX_VALUE;
          case INT -> Integer.MAX_VALUE;
          case DECIMAL -> PlainValues.powerOfTen(((DecimalType) type).precision());
          default -> Long.MAX_VALUE;
        };
    int scale = type instanceof DecimalType decimal ? decimal.scale() : 0;
    return new Shortcut(
        isOff ? TypeKind.NULL : type.kind(), scale, bound, values.zone().normalized());
  }

  /** The value, or null if the text is not one of this type. */
  @Nullable Object parse(String text, DataType type) {
    Double special = type.isFloatingPoint() ? nonFinite.get(text) : null;
    if (special == null) {
      return values.parse(text, type);
    }
    return type.kind() == TypeKind.FLOAT ? (Object) special.floatValue() : (Object) special;
  }
}
