package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Field;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.command.WriteCommand;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Makes the query of an insert yield the columns of its table: matched, completed and converted.
 */
final class InsertColumns {
  private final StatementContext context;
  private final Analyzer analyzer;
  private final Table table;
  private final PartitionValues fixed;

  /** The columns that the query may fill. */
  private final List<ColumnDefinition> open = new ArrayList<>();

  InsertColumns(
      StatementContext context, Parameters parameters, Table table, PartitionValues fixed) {
    this.context = context;
    this.analyzer = new Analyzer(context.binder(), context.catalog(), parameters);
    this.table = table;
    this.fixed = fixed;
    int dataCount = table.dataSchema().size();
    for (int index = 0; index < table.columns().size(); index++) {
      if (!fixed.byLevel().containsKey(index - dataCount)) {
        open.add(table.columns().get(index));
      }
    }
  }

  /** The rows of a query from which a table took its columns, in the table's order and types. */
  static Plan reorder(QueryPlan query, Table table, Binder binder) {
    List<Assignment> columns = new ArrayList<>();
    for (Field field : table.schema().fields()) {
      Column column = query.plan().output().get(query.schema().indexOf(field.name()));
      columns.add(Assignment.of(binder.cast(column, field.type(), CastMode.STORE)));
    }
    return new Plan.Project(query.plan(), columns);
  }

  Plan conform(Query written, WriteCommand.Matching matching) {
    boolean byName = matching instanceof WriteCommand.Matching.ByName;
    List<ColumnDefinition> expected =
        matching instanceof WriteCommand.Matching.ByList list ? listed(list.columns()) : open;
    QueryPlan query =
        analyze(
            written,
            (position, name) ->
                byName
                    ? name.flatMap(this::openColumn)
                    : expected.stream().skip(position).findFirst());
    int count = query.schema().size();
    if (count > expected.size() || (count < expected.size() && !byName)) {
      throw arityMismatch(count, expected);
    }
    List<ColumnDefinition> targets = byName ? named(query.schema().names()) : expected;
    List<Assignment> assignments = new ArrayList<>();
    int dataCount = table.dataSchema().size();
    for (ColumnDefinition column : table.columns()) {
      PartitionValues.Value fixedValue = fixed.byLevel().get(assignments.size() - dataCount);
      int position = targets.indexOf(column);
      Expr value =
          position < 0
              ? analyzer.analyze(ColumnDefaults.of(column))
              : query.plan().output().get(position);
      if (byName) {
        value = new FieldsByName(context.binder(), column.name()).arrange(value, column.type());
      }
      assignments.add(
          Assignment.of(
              fixedValue != null ? fixedValue.literal() : analyzer.store(value, column.field())));
    }
    return new Plan.Project(query.plan(), assignments);
  }

  private QueryPlan analyze(
      Query query, BiFunction<Integer, Optional<String>, Optional<ColumnDefinition>> columns) {
    return new DefaultKeyword(columns.andThen(column -> column.map(ColumnDefaults::of)))
        .analyze(query, analyzer::analyze);
  }

  private List<ColumnDefinition> listed(List<String> names) {
    Columns.checkDistinct(names);
    names.forEach(name -> Columns.indexOf(name, table.schema()));
    if (names.size() > open.size()) {
      throw arityMismatch(names.size(), open);
    }
    return named(names);
  }

  private List<ColumnDefinition> named(List<String> names) {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (String name : names) {
      ColumnDefinition column =
          openColumn(name)
              .orElseThrow(
                  () ->
                      Condition.INCOMPATIBLE_DATA_FOR_TABLE.error(
                          "The insert gives a column %s, and can fill only %s.",
                          Names.quote(name), quoted(open)));
      if (columns.contains(column)) {
        throw Condition.INCOMPATIBLE_DATA_FOR_TABLE.error(
            "The insert gives the column %s twice.", Names.quote(name));
      }
      columns.add(column);
    }
    return columns;
  }

  private Optional<ColumnDefinition> openColumn(String name) {
    return open.stream().filter(column -> column.name().equalsIgnoreCase(name)).findFirst();
  }

  private static SluiceException arityMismatch(int count, List<ColumnDefinition> expected) {
    return Condition.INSERT_COLUMN_ARITY_MISMATCH.error(
        "The insert gives %d columns for these %d: %s.", count, expected.size(), quoted(expected));
  }

  private static String quoted(List<ColumnDefinition> columns) {
    return Names.quoteEach(columns.stream().map(ColumnDefinition::name).toList());
  }
}
