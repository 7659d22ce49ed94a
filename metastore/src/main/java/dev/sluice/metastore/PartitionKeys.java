package dev.sluice.metastore;

import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * The keys under which partitions are indexed: text that sorts as the values of a column do.
 * Several values may share a key, so a search by keys can find too much, and never too little.
 */
final class PartitionKeys {
  /** The number of leading partition columns that have keys. */
  static final int LEVELS = 4;

  private static final String NULL = "0";
  private static final String LOWEST_VALUE = "1";
  private static final String HIGHEST_VALUE = "1g";

  /** The key of text that is not written in the plain way. Every search includes it. */
  private static final String UNKNOWN = "2";

  private static final int MAX_TEXT_BYTES = 64;
  private static final int MAX_SEARCHES = 256;
  private static final HexFormat HEX = HexFormat.of();
  private static final List<Range> EVERYTHING = List.of(new Range(NULL, UNKNOWN));

  /** The keys from {@code low} to {@code high}, both included. */
  record Range(String low, String high) {
    static Range of(String key) {
      return new Range(key, key);
    }
  }

  private PartitionKeys() {}

  /** The key of a partition at each of the {@link #LEVELS}. */
  static List<String> keys(StructType columns, Partition partition) {
    List<String> keys = new ArrayList<>();
    for (int level = 0; level < LEVELS; level++) {
      String text = level < columns.size() ? partition.values().get(level) : null;
      keys.add(text == null ? NULL : keyOfText(text, columns.field(level).type()));
    }
    return keys;
  }

  /**
   * Searches that together find each partition that passes all the filters, and none twice. A
   * search has a range for each of the {@link #LEVELS}.
   */
  static List<List<Range>> searches(StructType columns, List<ColumnFilter> filters) {
    List<List<Range>> searches = List.of(List.of());
    for (int level = 0; level < LEVELS; level++) {
      List<Range> ranges =
          level < columns.size()
              ? ranges(new ColumnFilter.And(filters), columns.field(level))
              : EVERYTHING;
      ranges = union(ranges, List.of(Range.of(UNKNOWN)));
      if (searches.size() * ranges.size() > MAX_SEARCHES) {
        ranges = List.of(new Range(ranges.get(0).low(), UNKNOWN));
      }
      List<List<Range>> longer = new ArrayList<>();
      for (List<Range> search : searches) {
        ranges.forEach(
            range -> longer.add(Stream.concat(search.stream(), Stream.of(range)).toList()));
      }
      searches = longer;
    }
    return searches;
  }

  /** The keys of one column that a row may have and pass the filter, in order and apart. */
  private static List<Range> ranges(ColumnFilter filter, Field column) {
    if (filter instanceof ColumnFilter.And and) {
      return and.filters().stream()
          .map(part -> ranges(part, column))
          .reduce(EVERYTHING, PartitionKeys::intersection);
    }
    if (filter instanceof ColumnFilter.Or or) {
      return or.filters().stream()
          .map(part -> ranges(part, column))
          .reduce(List.of(), PartitionKeys::union);
    }
    if (filter instanceof ColumnFilter.IsNull test && test.column().equals(column)) {
      return List.of(Range.of(NULL));
    }
    if (!hasKeys(column.type())) {
      return EVERYTHING;
    }
    if (filter instanceof ColumnFilter.In in && isOn(in.column(), column)) {
      return union(in.values().stream().map(value -> Range.of(keyOf(value))).toList(), List.of());
    }
    if (filter instanceof ColumnFilter.Comparison comparison && isOn(comparison.column(), column)) {
      String key = keyOf(comparison.value());
      return List.of(
          switch (comparison.operator()) {
            case EQUAL -> Range.of(key);
            case NOT_EQUAL -> new Range(LOWEST_VALUE, HIGHEST_VALUE);
            case LESS, LESS_OR_EQUAL -> new Range(LOWEST_VALUE, key);
            case GREATER, GREATER_OR_EQUAL -> new Range(key, HIGHEST_VALUE);
          });
    }
    return EVERYTHING;
  }

  private static boolean isOn(Field tested, Field column) {
    return tested.name().equals(column.name()) && tested.type().kind() == column.type().kind();
  }

  private static List<Range> union(List<Range> first, List<Range> second) {
    List<Range> sorted =
        Stream.concat(first.stream(), second.stream())
            .sorted(Comparator.comparing(Range::low))
            .toList();
    Deque<Range> merged = new ArrayDeque<>();
    for (Range range : sorted) {
      if (!merged.isEmpty() && range.low().compareTo(merged.getLast().high()) <= 0) {
        Range last = merged.removeLast();
        merged.add(new Range(last.low(), greater(last.high(), range.high())));
      } else {
        merged.add(range);
      }
    }
    return List.copyOf(merged);
  }

  private static List<Range> intersection(List<Range> first, List<Range> second) {
    List<Range> common = new ArrayList<>();
    for (Range left : first) {
      for (Range right : second) {
        String low = greater(left.low(), right.low());
        String high = left.high().compareTo(right.high()) < 0 ? left.high() : right.high();
        if (low.compareTo(high) <= 0) {
          common.add(new Range(low, high));
        }
      }
    }
    return common;
  }

  private static String greater(String first, String second) {
    return first.compareTo(second) > 0 ? first : second;
  }

  /** The value of other types depends on more than their text: on the time zone, or on padding. */
  private static boolean hasKeys(DataType type) {
    boolean isPadded =
        type instanceof BoundedStringType bounded
            && bounded.style() == BoundedStringType.Style.CHAR;
    return type.isIntegral()
        || type.kind() == TypeKind.DATE
        || (type.kind() == TypeKind.STRING && !isPadded);
  }

  private static String keyOfText(String text, DataType type) {
    if (!hasKeys(type)) {
      return UNKNOWN;
    }
    try {
      if (type.kind() == TypeKind.DATE) {
        return keyOf(LocalDate.parse(text).toEpochDay());
      }
      return type.isIntegral() ? keyOf(Long.parseLong(text)) : keyOf(text);
    } catch (NumberFormatException | DateTimeParseException e) {
      return UNKNOWN;
    }
  }

  private static String keyOf(Object value) {
    if (value instanceof Number number) {
      return LOWEST_VALUE + HEX.toHexDigits(number.longValue() ^ Long.MIN_VALUE);
    }
    byte[] bytes = ((String) value).getBytes(StandardCharsets.UTF_8);
    return LOWEST_VALUE + HEX.formatHex(bytes, 0, Math.min(bytes.length, MAX_TEXT_BYTES));
  }
}
