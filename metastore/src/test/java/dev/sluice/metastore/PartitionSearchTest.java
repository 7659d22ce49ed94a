package dev.sluice.metastore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random filters against a plain evaluation of them: the metastore fetches what matches, and little
 * more.
 */
class PartitionSearchTest {
  private static final Field YEAR = new Field("year", Primitive.INT);
  private static final Field TOWN = new Field("town", Primitive.STRING);
  private static final Field DAY = new Field("day", Primitive.DATE);
  private static final List<Field> COLUMNS = List.of(YEAR, TOWN, DAY);
  private static final List<List<Object>> VALUES =
      List.of(
          List.of(-300, -1, 0, 9, 10, 2024),
          List.of("a", "a ", "ab", "B", "é", "東京"),
          List.of(-1, 0, 19_000));

  @TempDir static Path root;
  private static Metastore metastore;
  private static Table table;
  private static final Map<Partition, List<Object>> ROWS = new HashMap<>();

  @BeforeAll
  static void fill() {
    metastore = Fixtures.open(root);
    table = Fixtures.table("t", Location.of(root), YEAR, TOWN, DAY);
    for (Object year : withNull(VALUES.get(0))) {
      for (Object town : withNull(VALUES.get(1))) {
        for (Object day : withNull(VALUES.get(2))) {
          String date = day == null ? null : LocalDate.ofEpochDay((Integer) day).toString();
          ROWS.put(
              Fixtures.partition(Objects.toString(year, null), (String) town, date),
              Arrays.asList(year, town, day));
        }
      }
    }
    metastore.apply(
        List.of(
            new Change.PutRelation(table),
            new Change.AddPartitions(table.name(), List.copyOf(ROWS.keySet()))));
  }

  @AfterAll
  static void close() {
    metastore.close();
  }

  @Test
  void noMatchingPartitionIsMissed() {
    Random random = new Random(1);
    for (int round = 0; round < 150; round++) {
      List<ColumnFilter> filters = List.of(filter(random, 2), filter(random, 1));
      assertThat(metastore.partitions(table, filters))
          .as("%s", filters)
          .doesNotHaveDuplicates()
          .containsAll(matching(filters));
    }
  }

  @Test
  void plainTestsOfAnyLevelFetchOnlyWhatMatches() {
    for (List<ColumnFilter> filters :
        List.<List<ColumnFilter>>of(
            List.of(new ColumnFilter.Comparison(YEAR, ColumnFilter.Operator.EQUAL, 9)),
            List.of(new ColumnFilter.Comparison(TOWN, ColumnFilter.Operator.EQUAL, "a")),
            List.of(
                new ColumnFilter.Comparison(YEAR, ColumnFilter.Operator.GREATER_OR_EQUAL, -1),
                new ColumnFilter.IsNull(DAY)),
            List.of(
                new ColumnFilter.In(TOWN, List.of("B", "東京")),
                new ColumnFilter.Comparison(DAY, ColumnFilter.Operator.LESS_OR_EQUAL, 0)))) {
      assertThat(metastore.partitions(table, filters))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(matching(filters));
    }
  }

  @Test
  void aValueThatIsSpelledOddlyIsStillFound() {
    Table odd = Fixtures.table("odd", Location.of(root), YEAR, DAY);
    List<Partition> partitions =
        List.of(Fixtures.partition(" 7", "1970-1-1"), Fixtures.partition("007", "1970-01-01"));
    metastore.apply(
        List.of(new Change.PutRelation(odd), new Change.AddPartitions(odd.name(), partitions)));
    List<ColumnFilter> filters =
        List.of(new ColumnFilter.In(YEAR, List.of(7)), new ColumnFilter.In(DAY, List.of(0)));
    assertThat(metastore.partitions(odd, filters)).isEqualTo(partitions);
  }

  private static List<Partition> matching(List<ColumnFilter> filters) {
    return ROWS.keySet().stream()
        .filter(partition -> passes(new ColumnFilter.And(filters), ROWS.get(partition)))
        .toList();
  }

  private static ColumnFilter filter(Random random, int depth) {
    int level = random.nextInt(COLUMNS.size());
    Field column = COLUMNS.get(level);
    Supplier<Object> value = () -> VALUES.get(level).get(random.nextInt(VALUES.get(level).size()));
    ColumnFilter.Operator[] operators = ColumnFilter.Operator.values();
    return switch (random.nextInt(depth == 0 ? 5 : 8)) {
      case 0 -> new ColumnFilter.IsNull(column);
      case 1 -> new ColumnFilter.In(column, List.of(value.get(), value.get(), value.get()));
      case 2, 3, 4 ->
          new ColumnFilter.Comparison(
              column, operators[random.nextInt(operators.length)], value.get());
      case 5 -> new ColumnFilter.And(List.of(filter(random, depth - 1), filter(random, depth - 1)));
      default -> new ColumnFilter.Or(List.of(filter(random, depth - 1), filter(random, depth - 1)));
    };
  }

  private static boolean passes(ColumnFilter filter, List<Object> row) {
    if (filter instanceof ColumnFilter.And and) {
      return and.filters().stream().allMatch(part -> passes(part, row));
    }
    if (filter instanceof ColumnFilter.Or or) {
      return or.filters().stream().anyMatch(part -> passes(part, row));
    }
    if (filter instanceof ColumnFilter.IsNull test) {
      return row.get(COLUMNS.indexOf(test.column())) == null;
    }
    if (filter instanceof ColumnFilter.In in) {
      return in.values().stream()
          .anyMatch(value -> value.equals(row.get(COLUMNS.indexOf(in.column()))));
    }
    ColumnFilter.Comparison comparison = (ColumnFilter.Comparison) filter;
    Object value = row.get(COLUMNS.indexOf(comparison.column()));
    if (value == null) {
      return false;
    }
    int order =
        value instanceof String text
            ? text.compareTo((String) comparison.value())
            : ((Integer) value).compareTo((Integer) comparison.value());
    return switch (comparison.operator()) {
      case EQUAL -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case GREATER -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;
    };
  }

  private static List<Object> withNull(List<Object> values) {
    List<Object> all = new ArrayList<>(values);
    all.add(null);
    return all;
  }
}
