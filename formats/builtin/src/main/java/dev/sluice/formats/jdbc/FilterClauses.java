package dev.sluice.formats.jdbc;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.formats.columnar.Filters;
import java.sql.Types;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The part of the filters that a database can apply without losing a row. It may let more through:
 * the engine applies the filters again.
 */
final class FilterClauses {
  private static final int MAX_LIST = 500;

  /** Covers a clock that is set back, and digits beyond the microsecond. */
  private static final long TIMESTAMP_SLACK = Epoch.MICROS_PER_DAY;

  private static final long FIRST_SAFE_DAY = LocalDate.of(1583, 1, 1).toEpochDay();
  private static final long LAST_SAFE_DAY = LocalDate.of(9998, 12, 31).toEpochDay();
  private static final Set<String> PLAIN_TEXT_TYPES =
      Set.of("varchar", "nvarchar", "varchar2", "text");

  private final List<RemoteColumn> columns;
  private final Database database;

  FilterClauses(List<RemoteColumn> columns, Database database) {
    this.columns = columns;
    this.database = database;
  }

  List<Clause> of(List<? extends ColumnFilter> filters) {
    return filters.stream().flatMap(filter -> clause(filter).stream()).toList();
  }

  private Optional<Clause> clause(ColumnFilter filter) {
    if (filter instanceof ColumnFilter.And and) {
      List<Clause> parts = of(and.filters());
      return parts.isEmpty() ? Optional.empty() : Optional.of(Clause.join("AND", parts));
    }
    if (filter instanceof ColumnFilter.Or or) {
      return any(or.filters());
    }
    if (filter instanceof ColumnFilter.In in) {
      return any(
          in.values().stream()
              .map(
                  value ->
                      new ColumnFilter.Comparison(in.column(), ColumnFilter.Operator.EQUAL, value))
              .toList());
    }
    RemoteColumn column = RemoteColumn.named(Filters.column(filter).name(), columns);
    if (filter instanceof ColumnFilter.Comparison comparison) {
      return comparesAlike(column, comparison)
          ? Optional.of(compare(column, comparison))
          : Optional.empty();
    }
    String test = filter instanceof ColumnFilter.IsNull ? " IS NULL" : " IS NOT NULL";
    return Optional.of(Clause.of(column.quoted() + test));
  }

  private Optional<Clause> any(List<? extends ColumnFilter> filters) {
    List<Clause> parts = of(filters);
    return parts.isEmpty() || parts.size() < filters.size() || parts.size() > MAX_LIST
        ? Optional.empty()
        : Optional.of(Clause.join("OR", parts));
  }

  private boolean comparesAlike(RemoteColumn column, ColumnFilter.Comparison test) {
    DataType type = test.column().type().unbounded();
    if (!database.typeOf(column).equals(Optional.of(type))) {
      return false;
    }
    boolean isEquality = test.operator() == ColumnFilter.Operator.EQUAL;
    return switch (type.kind()) {
      // A narrower column is read as INT, and a database may refuse a value that it cannot hold.
      case INT ->
          column.jdbcType() == Types.INTEGER
              || ((Integer) test.value() >= 0 && (Integer) test.value() <= Byte.MAX_VALUE);
      case SMALLINT, BIGINT -> true;
      case BOOLEAN -> isEquality && !column.typeName().equals("bit");
      // Values that are rounded on reading would compare differently.
      case DECIMAL -> column.precision() > 0 && ((DecimalType) type).scale() >= column.scale();
      // A collation orders text in its own way, but equal text is equal in all of them.
      case STRING ->
          isEquality
              && (column.jdbcType() == Types.VARCHAR || column.jdbcType() == Types.NVARCHAR)
              && PLAIN_TEXT_TYPES.contains(column.typeName())
              && ((String) test.value()).indexOf('\0') < 0;
      case DATE -> isSafeDay((Integer) test.value());
      case TIMESTAMP, TIMESTAMP_NTZ ->
          column.jdbcType() != Types.TIME
              && test.operator() != ColumnFilter.Operator.NOT_EQUAL
              && isSafeDay(Math.floorDiv((Long) test.value(), Epoch.MICROS_PER_DAY));
      default -> false;
    };
  }

  private static Clause compare(RemoteColumn column, ColumnFilter.Comparison test) {
    DataType type = test.column().type().unbounded();
    if (type.isTimestamp()) {
      long micros = (Long) test.value();
      Clause after = Clause.comparing(column, ">", type, micros - TIMESTAMP_SLACK);
      Clause before = Clause.comparing(column, "<", type, micros + TIMESTAMP_SLACK);
      return switch (test.operator()) {
        case LESS, LESS_OR_EQUAL -> before;
        case GREATER, GREATER_OR_EQUAL -> after;
        case EQUAL, NOT_EQUAL -> Clause.join("AND", List.of(after, before));
      };
    }
    return Clause.comparing(column, test.operator().symbol(), type, test.value());
  }

  private static boolean isSafeDay(long day) {
    return day >= FIRST_SAFE_DAY && day <= LAST_SAFE_DAY;
  }
}
