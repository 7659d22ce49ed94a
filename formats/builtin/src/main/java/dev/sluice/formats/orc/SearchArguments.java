package dev.sluice.formats.orc;

import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.Field;
import dev.sluice.formats.columnar.Filters;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.hive.common.type.HiveDecimal;
import org.apache.hadoop.hive.ql.io.sarg.PredicateLeaf;
import org.apache.hadoop.hive.ql.io.sarg.SearchArgument;
import org.apache.hadoop.hive.ql.io.sarg.SearchArgumentFactory;
import org.apache.hadoop.hive.serde2.io.HiveDecimalWritable;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.jspecify.annotations.Nullable;

/** Turns filters into what orc-core skips stripes and row groups by, where that loses no row. */
final class SearchArguments {
  /** Writers have disagreed on the zone and the precision of timestamps in statistics. */
  private static final long TIMESTAMP_SLACK_MILLIS = Duration.ofHours(27).toMillis();

  private static final long FIRST_SAFE_DAY = LocalDate.of(1900, 1, 2).toEpochDay();
  private static final long LAST_SAFE_DAY = LocalDate.of(9999, 12, 30).toEpochDay();

  /** A part of a search argument. The builder takes no part back, so parts are made first. */
  private interface Part extends Consumer<SearchArgument.Builder> {}

  private final OpenFile file;
  private final Projection projection;

  private SearchArguments(OpenFile file, Projection projection) {
    this.file = file;
    this.projection = projection;
  }

  static Optional<SearchArgument> of(List<ColumnFilter> filters, OpenFile file, Projection columns)
      throws IOException {
    return new SearchArguments(file, columns)
        .part(new ColumnFilter.And(filters))
        .map(
            part -> {
              SearchArgument.Builder builder = SearchArgumentFactory.newBuilder();
              part.accept(builder);
              return builder.build();
            });
  }

  private Optional<Part> part(ColumnFilter filter) throws IOException {
    if (filter instanceof ColumnFilter.And and) {
      return group(SearchArgument.Builder::startAnd, parts(and.filters()));
    }
    if (filter instanceof ColumnFilter.Or or) {
      List<Part> parts = parts(or.filters());
      return parts.size() == or.filters().size()
          ? group(SearchArgument.Builder::startOr, parts)
          : Optional.empty();
    }
    Field column = Filters.column(filter);
    Optional<Integer> position = projection.positionOf(column);
    if (position.isEmpty()) {
      return Optional.empty();
    }
    TypeDescription stored = file.root().getChildren().get(position.get());
    PredicateLeaf.Type type = typeOf(stored, column);
    if (type == null || !projection.included()[stored.getId()]) {
      return Optional.empty();
    }
    return leaf(filter, Names.quote(file.root().getFieldNames().get(position.get())), type);
  }

  private List<Part> parts(List<ColumnFilter> filters) throws IOException {
    List<Part> parts = new ArrayList<>();
    for (ColumnFilter filter : filters) {
      part(filter).ifPresent(parts::add);
    }
    return parts;
  }

  private static Optional<Part> leaf(ColumnFilter filter, String name, PredicateLeaf.Type type) {
    if (filter instanceof ColumnFilter.In in) {
      if (type == PredicateLeaf.Type.TIMESTAMP
          || !in.values().stream().allMatch(value -> isSafe(value, type))) {
        return Optional.empty();
      }
      return group(
          SearchArgument.Builder::startOr,
          in.values().stream().map(value -> equal(name, type, literal(value, type, 0))).toList());
    }
    if (!(filter instanceof ColumnFilter.Comparison comparison)) {
      // Old files do not record whether they have NULLs, and NOT NULL would seldom skip anything.
      return filter instanceof ColumnFilter.IsNull
          ? Optional.of(builder -> builder.isNull(name, type))
          : Optional.empty();
    }
    if (!isSafe(comparison.value(), type)) {
      return Optional.empty();
    }
    Object low = literal(comparison.value(), type, -TIMESTAMP_SLACK_MILLIS);
    Object high = literal(comparison.value(), type, TIMESTAMP_SLACK_MILLIS);
    return Optional.ofNullable(
        switch (comparison.operator()) {
          case EQUAL ->
              low.equals(high)
                  ? equal(name, type, low)
                  : builder -> builder.between(name, type, low, high);
          case LESS -> builder -> builder.lessThan(name, type, high);
          case LESS_OR_EQUAL -> builder -> builder.lessThanEquals(name, type, high);
          case GREATER -> builder -> builder.startNot().lessThanEquals(name, type, low).end();
          case GREATER_OR_EQUAL -> builder -> builder.startNot().lessThan(name, type, low).end();
          case NOT_EQUAL -> null;
        });
  }

  /** A range test asks no Bloom filter, which has decimals in a form that differs by writer. */
  private static Part equal(String name, PredicateLeaf.Type type, Object value) {
    return type != PredicateLeaf.Type.DECIMAL
        ? builder -> builder.equals(name, type, value)
        : builder -> builder.between(name, type, value, value);
  }

  private static Optional<Part> group(Consumer<SearchArgument.Builder> start, List<Part> parts) {
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        builder -> {
          start.accept(builder);
          parts.forEach(part -> part.accept(builder));
          builder.end();
        });
  }

  /** Null where statistics cannot be trusted: those of floating-point numbers leave out NaN. */
  private PredicateLeaf.@Nullable Type typeOf(TypeDescription stored, Field column) {
    // Before this version, the bounds of strings, dates and decimals were merged wrongly.
    boolean mergedRightly =
        file.reader().getWriterVersion().includes(OrcFile.WriterVersion.HIVE_8732);
    PredicateLeaf.Type type =
        switch (stored.getCategory()) {
          case BYTE, SHORT, INT, LONG -> PredicateLeaf.Type.LONG;
          case STRING, VARCHAR -> PredicateLeaf.Type.STRING;
          case DECIMAL -> PredicateLeaf.Type.DECIMAL;
          case DATE -> PredicateLeaf.Type.DATE;
          case TIMESTAMP, TIMESTAMP_INSTANT -> PredicateLeaf.Type.TIMESTAMP;
          default -> null;
        };
    return type != null
            && (mergedRightly || type == PredicateLeaf.Type.LONG)
            && OrcTypes.toSql(stored, column.name()).unbounded().equals(column.type().unbounded())
        ? type
        : null;
  }

  /** orc-core orders text by UTF-16, and handles dates through {@code java.sql}. */
  private static boolean isSafe(Object value, PredicateLeaf.Type type) {
    return switch (type) {
      case STRING -> ((String) value).chars().allMatch(unit -> unit < Character.MIN_SURROGATE);
      case DATE ->
          isSafeDay((Integer) value) && literalDay(value).equals(date(value).toLocalDate());
      case TIMESTAMP -> isSafeDay(Math.floorDiv((Long) value, Epoch.MICROS_PER_DAY));
      default -> true;
    };
  }

  private static boolean isSafeDay(long day) {
    return day >= FIRST_SAFE_DAY && day <= LAST_SAFE_DAY;
  }

  private static LocalDate literalDay(Object value) {
    return LocalDate.ofEpochDay((Integer) value);
  }

  private static Date date(Object value) {
    return Date.valueOf(literalDay(value));
  }

  private static Object literal(Object value, PredicateLeaf.Type type, long slackMillis) {
    return switch (type) {
      case LONG -> ((Number) value).longValue();
      case DECIMAL -> new HiveDecimalWritable(HiveDecimal.create((BigDecimal) value));
      case DATE -> date(value);
      case TIMESTAMP -> new Timestamp((Long) value / 1000 + slackMillis);
      default -> value;
    };
  }
}
