package dev.sluice.engine.duckdb;

import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.scan.DataFile;
import dev.sluice.engine.scan.ScanPart;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints a call of DuckDB's own Parquet reader. Columns and fields go by position, never by name.
 */
final class ParquetSql {
  /** DuckDB parses a long text far faster than a long list. */
  private static final int MAX_LIST_LITERAL = 8;

  private static final int MIN_FILES_PER_CALL = 32;

  /**
   * DuckDB binds a query of files when it is prepared, and again when it is run, and opens files
   * both times. At a parameter, it gives up the first attempt.
   */
  private static final String OPTIONS =
      "hive_partitioning = $1, can_have_nan = true, utf8_validation = 'replace'";

  private ParquetSql() {}

  /** Completes a statement, if it holds any of this class's SQL. */
  static void setParameter(PreparedStatement statement) throws SQLException {
    if (statement.getParameterMetaData().getParameterCount() > 0) {
      statement.setBoolean(1, false);
    }
  }

  /**
   * DuckDB copies the list of a column's values for each chunk, so many files get several calls.
   */
  static String print(ScanPart.Parquet part, StructType columns) {
    int count = part.files().size();
    boolean hasLists =
        part.columns().stream()
            .anyMatch(
                origin ->
                    origin instanceof ScanPart.PerFile perFile
                        && new HashSet<>(perFile.values()).size() > 1);
    int filesPerCall = hasLists ? Math.max(MIN_FILES_PER_CALL, (int) Math.sqrt(count)) : count;
    StringJoiner calls = new StringJoiner(" UNION ALL ");
    for (int first = 0; first < count; first += filesPerCall) {
      calls.add(call(part, columns, first, Math.min(count, first + filesPerCall)));
    }
    return calls.toString();
  }

  private static String call(ScanPart.Parquet part, StructType columns, int first, int end) {
    List<String> items = new ArrayList<>();
    Map<Field, String> timestamps = new HashMap<>();
    for (int index = 0; index < columns.size(); index++) {
      Field column = columns.field(index);
      if (part.columns().get(index) instanceof ScanPart.InFile inFile) {
        items.add(convert(name(inFile.position()), column.type(), 0));
        if (column.type().isTimestamp()) {
          timestamps.put(column, name(inFile.position()));
        }
      } else {
        items.add(
            perFile(
                ((ScanPart.PerFile) part.columns().get(index)).values().subList(first, end),
                column.type()));
      }
    }
    String names =
        IntStream.range(0, part.width())
            .mapToObj(ParquetSql::name)
            .collect(Collectors.joining(", "));
    String ranges =
        part.filters().stream()
            .flatMap(filter -> timeRange(filter, timestamps).stream())
            .collect(Collectors.joining(" AND "));
    return ScanSql.select(items)
        + " FROM read_parquet("
        + paths(part.files().subList(first, end))
        + ", "
        + OPTIONS
        + ") AS file("
        + names
        + ")"
        + (ranges.isEmpty() ? "" : " WHERE " + ranges);
  }

  /** A query that decodes every value of those of these columns that a file has. */
  static String probe(DataFile file, List<String> columns) {
    String names =
        columns.stream()
            .map(name -> "lower(" + DuckSql.string(name) + ")")
            .collect(Collectors.joining(", "));
    String work =
        columns.isEmpty()
            ? "count(*)"
            : "max(hash(COLUMNS(lambda name: lower(name) IN (" + names + "))))";
    return "SELECT " + work + " FROM read_parquet(" + paths(List.of(file)) + ", " + OPTIONS + ")";
  }

  private static String name(int position) {
    return "p" + position;
  }

  private static String paths(List<DataFile> files) {
    Stream<String> paths = files.stream().map(file -> file.readFrom().path());
    // No normalized path holds a slash, a dot and a slash in a row.
    return files.size() > MAX_LIST_LITERAL
        ? "string_split(" + DuckSql.string(paths.collect(Collectors.joining("/./"))) + ", '/./')"
        : paths.map(DuckSql::string).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String perFile(List<@Nullable Object> values, DataType type) {
    Map<String, Integer> positions = new LinkedHashMap<>();
    StringJoiner positionOfFile = new StringJoiner(",");
    for (Object value : values) {
      positionOfFile.add(
          positions
              .computeIfAbsent(DuckSql.literal(value, type), unused -> positions.size() + 1)
              .toString());
    }
    String distinct = String.join(", ", positions.keySet());
    return positions.size() == 1
        ? distinct
        : "list_extract(["
            + distinct
            + "], list_extract(CAST(string_split('"
            + positionOfFile
            + "', ',') AS INTEGER[]), CAST(file_index AS BIGINT) + 1))";
  }

  /** A value as DuckDB reads it, in the layout of {@link DuckSql#type}. */
  private static String convert(String value, DataType type, int depth) {
    if (type.isTimestamp()) {
      // A cast would ask the calendar library for the offset of each value.
      return "make_timestamp(epoch_us(" + value + "))";
    }
    if (!type.contains(part -> part.isTimestamp() || part instanceof StructType)) {
      return DuckSql.cast(value, type);
    }
    String item = "e" + depth;
    if (type instanceof ArrayType array) {
      return "list_transform("
          + value
          + ", lambda "
          + item
          + ": "
          + convert(item, array.element(), depth + 1)
          + ")";
    }
    if (type instanceof MapType map) {
      StructType entry =
          StructType.of(new Field("key", map.key()), new Field("value", map.value()));
      return "map_from_entries(list_transform(map_entries("
          + value
          + "), lambda "
          + item
          + ": "
          + fields(item, entry, depth + 1)
          + "))";
    }
    return "CASE WHEN "
        + value
        + " IS NOT NULL THEN "
        + fields(value, (StructType) type, depth)
        + " END";
  }

  private static String fields(String value, StructType struct, int depth) {
    return DuckSql.struct(
        IntStream.range(0, struct.size())
            .mapToObj(
                index ->
                    convert(
                        "struct_extract_at(" + value + ", " + (index + 1) + ")",
                        struct.field(index).type(),
                        depth))
            .toList());
  }

  /**
   * The conversion hides a timestamp from the row groups' statistics, so its bounds are repeated.
   */
  private static Optional<String> timeRange(ColumnFilter filter, Map<Field, String> timestamps) {
    if (filter instanceof ColumnFilter.And and) {
      return and.filters().stream()
          .flatMap(part -> timeRange(part, timestamps).stream())
          .reduce((left, right) -> left + " AND " + right);
    }
    if (!(filter instanceof ColumnFilter.Comparison comparison)
        || !timestamps.containsKey(comparison.column())) {
      return Optional.empty();
    }
    LocalDateTime time =
        LocalDateTime.ofInstant(
            Instant.EPOCH.plus((Long) comparison.value(), ChronoUnit.MICROS), ZoneOffset.UTC);
    if (time.getYear() < 1600 || time.getYear() > 9999) {
      return Optional.empty();
    }
    String operator =
        switch (comparison.operator()) {
          case EQUAL -> "=";
          case NOT_EQUAL -> "<>";
          case LESS -> "<";
          case LESS_OR_EQUAL -> "<=";
          case GREATER -> ">";
          case GREATER_OR_EQUAL -> ">=";
        };
    // A bare text takes the column's type, which is with or without a zone as the file says.
    return Optional.of(
        timestamps.get(comparison.column())
            + " "
            + operator
            + " '"
            + DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
            + "'");
  }
}
