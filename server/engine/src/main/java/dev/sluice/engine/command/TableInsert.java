package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.Location;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.commit.Targets;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.TemporaryView;
import dev.sluice.metastore.Table;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.command.WriteCommand;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An insert into a table, or into the source behind a temporary view. */
final class TableInsert implements Insertion {
  private static final String STATEMENT = "INSERT";

  /** The options of one write that leave its files readable with the table's own. */
  private static final Set<String> HARMLESS_OPTIONS =
      Set.of("compression", "maxrecordsperfile", "partitionoverwritemode");

  private final Lookup lookup;
  private final StatementContext context;
  private final WriteCommand.Insert insert;
  private final Optional<Table> ofView;

  TableInsert(Lookup lookup, WriteCommand.Insert insert) {
    this.lookup = lookup;
    this.context = lookup.context();
    this.insert = insert;
    this.ofView = lookup.temporary(insert.target()).map(temporary -> behind(temporary.view()));
  }

  @Override
  public Intent intent() {
    return insert.mode() == WriteCommand.Mode.APPEND ? Intent.APPEND : Intent.REPLACE;
  }

  @Override
  public void addTargets(Targets targets) {
    ofView.ifPresentOrElse(
        table -> table.source().location().ifPresent(targets::addPath),
        () -> targets.addRelation(lookup.tableName(insert.target())));
  }

  @Override
  public long[] write(Commit commit) throws IOException {
    Table table =
        withWriteOptions(
            ofView.orElseGet(() -> lookup.table(lookup.tableName(insert.target()), STATEMENT)));
    IntFunction<Plan> plan = index -> plan(table, context.parameters().get(index));
    List<Plan> queries = IntStream.range(0, context.parameters().size()).mapToObj(plan).toList();
    // Only appends come in batches, and each of their rows carries its own partition.
    PartitionValues fixed = PartitionValues.of(lookup, table, insert.partition());
    if (insert.mode() == WriteCommand.Mode.FILL_NEW_PARTITION
        && !fixed.select(lookup, table).isEmpty()) {
      return new long[queries.size()];
    }
    return Batches.write(
        TableWriter.of(lookup, commit, table, replaces(table, fixed), fixed),
        queries,
        plan,
        context.settings().zone());
  }

  private Plan plan(Table table, Parameters parameters) {
    PartitionValues fixed = PartitionValues.of(lookup, table, insert.partition(), parameters);
    checkPartitionClause(table, fixed);
    return new InsertColumns(context, parameters, table, fixed)
        .conform(insert.query(), insert.matching());
  }

  private TableWriter.Replaces replaces(Table table, PartitionValues fixed) {
    if (insert.mode() == WriteCommand.Mode.APPEND) {
      return TableWriter.Replaces.NOTHING;
    }
    return fixed.isWhole(table)
        ? TableWriter.Replaces.MATCHING
        : TableWriter.Replaces.ofOverwrite(context, table);
  }

  private void checkPartitionClause(Table table, PartitionValues fixed) {
    List<String> columns = table.layout().partitionColumns();
    if (!insert.partition().isEmpty() && insert.partition().entries().size() != columns.size()) {
      throw Condition.INVALID_PARTITION_SPEC.error(
          "A PARTITION clause for %s names all of %s, each with or without a value.",
          table.name(), Names.quoteEach(columns));
    }
    if (!fixed.byLevel().isEmpty() && fixed.byLevel().lastKey() >= fixed.byLevel().size()) {
      throw Condition.INVALID_PARTITION_SPEC.error(
          "The partition columns are %s, and those with a value must be the first of them.",
          Names.quoteEach(columns));
    }
  }

  private Table withWriteOptions(Table table) {
    if (insert.options().text(PathInsert.MODE.name()).isPresent()
        || insert.options().text(PathInsert.PARTITION_BY.name()).isPresent()) {
      throw Condition.INVALID_OPTION_VALUE.error(
          "The options `mode` and `partitionBy` are for paths. For a table, write INSERT INTO or"
              + " INSERT OVERWRITE.");
    }
    DataSource source = context.source(table.source().format());
    TableShapes.checkOptions(context, source, insert.options());
    Options accepted = insert.options();
    for (String name : insert.options().asMap().keySet()) {
      if (source instanceof FileFormat && !HARMLESS_OPTIONS.contains(Names.fold(name))) {
        context
            .warnings()
            .add(
                "The option "
                    + Names.quote(name)
                    + " is ignored: an insert uses the format and options of its table.");
        accepted = accepted.without(name);
      }
    }
    Table changed = table.withOptions(accepted);
    if (source instanceof ExternalSource external
        && !external
            .address(changed.source().options())
            .equals(external.address(table.source().options()))) {
      throw Condition.ACCESS_DENIED.error(
          "An insert cannot point a table, and with it its password, to another URL.");
    }
    return changed;
  }

  private Table behind(TemporaryView view) {
    if (!(view instanceof TemporaryView.OfSource ofSource)) {
      throw Lookup.notATable(Names.quote(view.name()), STATEMENT);
    }
    SourceShape shape = ofSource.shape();
    Optional<Location> path =
        shape.options().stated(FileOptions.PATH).map(context.access()::locate);
    if (shape.source() instanceof FileFormat
        && (path.isEmpty() || shape.options().stated(FileOptions.BASE_PATH).isPresent())) {
      throw Condition.UNSUPPORTED_INSERT.error(
          "The view %s can be written only if its `path` is the top of its folders.",
          Names.quote(view.name()));
    }
    return TableShapes.of(TableShapes.UNNAMED, shape, path, lookup.newDetails(Map.of()));
  }
}
