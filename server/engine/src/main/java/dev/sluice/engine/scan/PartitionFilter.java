package dev.sluice.engine.scan;

import dev.sluice.api.error.SluiceException;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Plan;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the partitions that can hold a scan's rows. Plain comparisons are decided here; any other
 * condition on partition columns is put to the query engine, over the partitions' values.
 */
public final class PartitionFilter {
  private final StructType columns;
  private final ScanContext context;
  private final List<Column> outputs = new ArrayList<>();
  private final List<ColumnFilter> simple = new ArrayList<>();
  private final List<Expr> general = new ArrayList<>();

  /** A filter that passes every partition. */
  public PartitionFilter(StructType columns, ScanContext context) {
    this(columns, Map.of(), List.of(), context);
  }

  /**
   * @param scanned the partition columns that the conditions may mention
   */
  PartitionFilter(
      StructType columns, Map<Column, Field> scanned, List<Expr> conditions, ScanContext context) {
    this.columns = columns.unbounded();
    this.context = context;
    this.columns.fields().forEach(column -> outputs.add(Column.fresh(column.type())));
    scanned.forEach((output, column) -> outputs.set(columns.indexOf(column.name()), output));
    Map<Column, Field> comparable = new HashMap<>(scanned);
    comparable
        .values()
        .removeIf(column -> column.type().isFloatingPoint() || column.type() == Primitive.BINARY);
    ColumnFilters converter = new ColumnFilters(comparable, context.binder());
    for (Expr condition : conditions) {
      implied(condition, scanned.keySet())
          .ifPresent(
              test ->
                  converter.convert(test).ifPresentOrElse(simple::add, () -> general.add(test)));
    }
  }

  /**
   * What a condition demands of these columns alone: {@code (p = 1 AND a) OR p = 2} gives {@code p
   * = 1 OR p = 2}.
   */
  private Optional<Expr> implied(Expr condition, Set<Column> allowed) {
    Set<Column> used = Exprs.columns(condition);
    if (Collections.disjoint(used, allowed)) {
      return Optional.empty();
    }
    if (allowed.containsAll(used)) {
      return Optional.of(condition);
    }
    if (!(condition instanceof Expr.Call call && (call.is("and") || call.is("or")))) {
      return Optional.empty();
    }
    List<Expr> parts =
        call.arguments().stream().flatMap(operand -> implied(operand, allowed).stream()).toList();
    return call.is("or") && parts.size() < call.arguments().size()
        ? Optional.empty()
        : parts.stream()
            .reduce((left, right) -> context.binder().call(call.function().name(), left, right));
  }

  /** The part of this filter that a metastore can search by. */
  public List<ColumnFilter> simpleTests() {
    return simple;
  }

  /** The values of a partition, from the unescaped texts of its folders. */
  public List<@Nullable Object> values(List<@Nullable String> texts, ZoneId zone) {
    return PartitionTypes.values(texts, columns, zone);
  }

  public <T> List<T> select(List<T> partitions, Function<T, List<@Nullable Object>> valuesOf) {
    List<T> candidates =
        simple.isEmpty()
            ? partitions
            : partitions.stream()
                .filter(
                    partition -> {
                      List<@Nullable Object> values = valuesOf.apply(partition);
                      return simple.stream().allMatch(filter -> passes(filter, values));
                    })
                .toList();
    if (general.isEmpty() || candidates.isEmpty()) {
      return candidates;
    }
    try {
      return evaluate(candidates.stream().map(valuesOf).toList()).stream()
          .map(candidates::get)
          .toList();
    } catch (SluiceException e) {
      // The condition fails for some partition. The query raises that, if any row gets so far.
      context.cancellation().check();
      return candidates;
    }
  }

  /** The positions of the rows that meet the general conditions. */
  private List<Integer> evaluate(List<List<@Nullable Object>> rows) {
    Column position = Column.fresh(Primitive.INT);
    List<Column> output = Stream.concat(outputs.stream(), Stream.of(position)).toList();
    List<List<@Nullable Object>> numbered = new ArrayList<>();
    for (List<@Nullable Object> values : rows) {
      List<@Nullable Object> row = new ArrayList<>(values);
      row.add(numbered.size());
      numbered.add(row);
    }
    Plan plan = MemoryRows.scan(output, numbered);
    Expr condition =
        general.stream()
            .reduce((left, right) -> context.binder().call("and", left, right))
            .orElseThrow();
    return context
        .rows(Plan.Project.keeping(new Plan.Filter(plan, condition), List.of(position)))
        .stream()
        .map(row -> (Integer) Objects.requireNonNull(row.get(0)))
        .sorted()
        .toList();
  }

  private boolean passes(ColumnFilter filter, List<@Nullable Object> values) {
    Function<Field, @Nullable Object> valueOf =
        column -> values.get(columns.indexOf(column.name()));
    if (filter instanceof ColumnFilter.Comparison comparison) {
      Object value = valueOf.apply(comparison.column());
      return value != null && comparison.operator().holds(compare(value, comparison.value()));
    }
    if (filter instanceof ColumnFilter.In in) {
      Object value = valueOf.apply(in.column());
      return value != null
          && in.values().stream().anyMatch(candidate -> compare(value, candidate) == 0);
    }
    if (filter instanceof ColumnFilter.IsNull isNull) {
      return valueOf.apply(isNull.column()) == null;
    }
    if (filter instanceof ColumnFilter.IsNotNull isNotNull) {
      return valueOf.apply(isNotNull.column()) != null;
    }
    return filter instanceof ColumnFilter.And and
        ? and.filters().stream().allMatch(part -> passes(part, values))
        : ((ColumnFilter.Or) filter).filters().stream().anyMatch(part -> passes(part, values));
  }

  private static int compare(Object left, Object right) {
    if (left instanceof String text) {
      return text.equals(right)
          ? 0
          : Arrays.compareUnsigned(
              text.getBytes(StandardCharsets.UTF_8),
              ((String) right).getBytes(StandardCharsets.UTF_8));
    }
    if (left instanceof BigDecimal decimal) {
      return decimal.compareTo((BigDecimal) right);
    }
    return left instanceof Boolean flag
        ? flag.compareTo((Boolean) right)
        : Long.compare(((Number) left).longValue(), ((Number) right).longValue());
  }
}
