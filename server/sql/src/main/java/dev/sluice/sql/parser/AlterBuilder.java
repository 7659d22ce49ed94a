package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.sql.command.ColumnEdit;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.DetailsEdit;
import dev.sluice.sql.command.PartitionCommand;
import dev.sluice.sql.command.PartitionSpec;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.TableCommand;
import dev.sluice.sql.command.WriteCommand;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AddTableColumnsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AddTablePartitionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AlterClusterByContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AlterTableAlterColumnContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AnalyzeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CommentColumnContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CommentTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DropTableColumnsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DropTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DropTablePartitionsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DropViewContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.HiveChangeColumnContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.HiveReplaceColumnsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RecoverPartitionsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RenameTableColumnContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RenameTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RenameTablePartitionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RepairTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetTableLocationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetTablePropertiesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetTableSerDeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SimpleIdentifierContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StatementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TruncateTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnsetTablePropertiesContext;
import org.jspecify.annotations.Nullable;

/** Adapts the statements that change an existing table or view. */
final class AlterBuilder {
  private AlterBuilder() {}

  /** Empty if the statement is of another kind. */
  static Optional<Command> statement(StatementContext node) {
    IdentifierReferenceContext name = node.getRuleContext(IdentifierReferenceContext.class, 0);
    if (name == null) {
      return Optional.empty();
    }
    Reference table = Clauses.reference(name);
    return Optional.ofNullable(ofTable(node, table))
        .or(() -> Optional.ofNullable(ofColumns(node, table)))
        .or(() -> Optional.ofNullable(ofPartitions(node, table)));
  }

  private static @Nullable Command ofTable(StatementContext node, Reference table) {
    TableCommand.Keyword keyword =
        node.getToken(SqlBaseParser.VIEW, 0) == null
            ? TableCommand.Keyword.TABLE
            : TableCommand.Keyword.VIEW;
    if (node instanceof DropTableContext || node instanceof DropViewContext) {
      return new TableCommand.Drop(keyword, table, node.getToken(SqlBaseParser.EXISTS, 0) != null);
    }
    if (node instanceof RenameTableContext rename) {
      return new TableCommand.Rename(keyword, table, Tokens.name(rename.to));
    }
    if (node instanceof SetTablePropertiesContext set) {
      return new TableCommand.Annotate(
          keyword,
          table,
          new DetailsEdit.SetProperties(Clauses.tableProperties(set.propertyList())));
    }
    if (node instanceof UnsetTablePropertiesContext unset) {
      return new TableCommand.Annotate(keyword, table, Clauses.unset(unset.propertyList()));
    }
    if (node instanceof CommentTableContext comment) {
      return new TableCommand.Annotate(
          keyword, table, DetailsEdit.comment(Clauses.string(comment.comment().stringLit())));
    }
    if (node instanceof SetTableLocationContext set && set.partitionSpec() == null) {
      return new TableCommand.SetLocation(table, Clauses.location(set.locationSpec()));
    }
    if (node instanceof SetTableSerDeContext set
        && set.SERDE() == null
        && set.partitionSpec() == null) {
      return new TableCommand.SetOptions(table, Options.of(Clauses.properties(set.propertyList())));
    }
    if (node instanceof AlterClusterByContext cluster) {
      return new TableCommand.ClusterBy(
          table,
          cluster.clusterBySpec() == null
              ? List.of()
              : CreateTableBuilder.clusterColumns(cluster.clusterBySpec()));
    }
    if (node instanceof TruncateTableContext truncate) {
      return new WriteCommand.Truncate(table, Clauses.partition(truncate.partitionSpec()));
    }
    return node instanceof AnalyzeContext analyze ? analyze(analyze, table) : null;
  }

  private static Command analyze(AnalyzeContext node, Reference table) {
    List<PartitionSpec.Entry> valued =
        Clauses.openPartition(node.partitionSpec()).entries().stream()
            .filter(entry -> entry.value().isPresent())
            .toList();
    List<String> columns =
        node.identifierSeq() == null ? List.of() : Tokens.identifiers(node.identifierSeq().ident);
    return new TableCommand.Analyze(
        table,
        new PartitionSpec(valued),
        scans(node.simpleIdentifier()),
        columns,
        node.ALL() != null);
  }

  /** Whether {@code ANALYZE} is to read rows, given the word that ends it. */
  static boolean scans(@Nullable SimpleIdentifierContext word) {
    if (word != null && !word.getText().equalsIgnoreCase("NOSCAN")) {
      throw Condition.INVALID_SQL_SYNTAX
          .error("Only NOSCAN or FOR COLUMNS can follow COMPUTE STATISTICS.")
          .at(Tokens.position(word));
    }
    return word == null;
  }

  private static @Nullable Command ofColumns(StatementContext node, Reference table) {
    if (node instanceof AddTableColumnsContext add) {
      return new TableCommand.AddColumns(
          table,
          add.columns.qualifiedColTypeWithPosition().stream().map(ColumnBuilder::added).toList());
    }
    if (node instanceof AlterTableAlterColumnContext alter) {
      return new TableCommand.AlterColumns(
          table, alter.columns.alterColumnSpec().stream().map(ColumnBuilder::edit).toList());
    }
    if (node instanceof HiveChangeColumnContext change) {
      return new TableCommand.AlterColumns(table, ColumnBuilder.edits(change));
    }
    if (node instanceof CommentColumnContext comments) {
      return new TableCommand.AlterColumns(
          table,
          comments.columns.columnComment().stream()
              .<ColumnEdit>map(
                  one ->
                      new ColumnEdit.SetComment(
                          Clauses.column(one.column), Clauses.string(one.comment().stringLit())))
              .toList());
    }
    if (node instanceof DropTableColumnsContext
        || node instanceof RenameTableColumnContext
        || node instanceof HiveReplaceColumnsContext) {
      throw Tokens.unsupported(
          "Dropping or renaming a column (rewrite the table with CREATE OR REPLACE TABLE ... AS)",
          node);
    }
    return null;
  }

  private static @Nullable Command ofPartitions(StatementContext node, Reference table) {
    if (node instanceof AddTablePartitionContext add) {
      List<PartitionCommand.Addition> additions =
          add.partitionSpecLocation().stream()
              .map(
                  one ->
                      new PartitionCommand.Addition(
                          Clauses.partition(one.partitionSpec()),
                          Optional.ofNullable(one.locationSpec()).map(Clauses::location)))
              .toList();
      return new PartitionCommand.Add(table, add.EXISTS() != null, additions);
    }
    if (node instanceof DropTablePartitionsContext drop) {
      return new PartitionCommand.Drop(
          table,
          drop.EXISTS() != null,
          drop.partitionSpec().stream().map(Clauses::partition).toList());
    }
    if (node instanceof RenameTablePartitionContext rename) {
      return new PartitionCommand.Rename(
          table, Clauses.partition(rename.from), Clauses.partition(rename.to));
    }
    if (node instanceof SetTableLocationContext set) {
      return new PartitionCommand.SetLocation(
          table, Clauses.partition(set.partitionSpec()), Clauses.location(set.locationSpec()));
    }
    if (node instanceof RepairTableContext repair) {
      return new PartitionCommand.Repair(
          table, repair.DROP() == null, repair.DROP() != null || repair.SYNC() != null);
    }
    return node instanceof RecoverPartitionsContext
        ? new PartitionCommand.Repair(table, true, false)
        : null;
  }
}
