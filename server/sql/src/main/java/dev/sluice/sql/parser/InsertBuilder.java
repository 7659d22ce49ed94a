package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.PartitionSpec;
import dev.sluice.sql.command.SourceClauses;
import dev.sluice.sql.command.WriteCommand;
import dev.sluice.sql.syntax.Query;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DmlStatementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DmlStatementNoWithContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierListContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.InsertIntoContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.InsertIntoTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.InsertOverwriteDirContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.InsertOverwriteHiveDirContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.InsertOverwriteTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.MultiInsertQueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.OptionsClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PartitionSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SingleInsertQueryContext;

/** Adapts {@code INSERT}. */
final class InsertBuilder {
  private InsertBuilder() {}

  static Command statement(DmlStatementContext node) {
    DmlStatementNoWithContext body = node.dmlStatementNoWith();
    if (body instanceof SingleInsertQueryContext single) {
      return insert(
          single.insertInto(), QueryBuilder.with(node.ctes(), QueryBuilder.query(single.query())));
    }
    if (!(body instanceof MultiInsertQueryContext several)) {
      throw Tokens.unsupported(
          body.getStart().getText().toUpperCase(Locale.ROOT)
              + " (rewrite the rows with INSERT OVERWRITE)",
          body);
    }
    Query from = RelationBuilder.from(several.fromClause());
    return new WriteCommand.Several(
        several.multiInsertQueryBody().stream()
            .map(
                part ->
                    insert(
                        part.insertInto(),
                        QueryBuilder.with(
                            node.ctes(), QueryBuilder.fromFirst(from, part.fromStatementBody()))))
            .toList());
  }

  private static WriteCommand insert(InsertIntoContext node, Query query) {
    if (node instanceof InsertOverwriteDirContext directory) {
      Options options = Options.of(Clauses.properties(directory.options));
      if ((directory.path == null) == options.text("path").isEmpty()) {
        throw Clauses.notAllowed(
            "Give the directory once: after DIRECTORY, or as the option `path`.", node);
      }
      SourceClauses source =
          SourceBuilder.source(Optional.of(directory.tableProvider()), options, Map.of(), node);
      String path = Clauses.string(directory.path).or(source::location).orElseThrow();
      return new WriteCommand.OverwriteDirectory(
          path, source.format().orElseThrow(), source.options(), query);
    }
    if (node instanceof InsertOverwriteHiveDirContext directory) {
      String format =
          SourceBuilder.source(Optional.empty(), Options.NONE, Map.of(), node)
              .format()
              .orElseThrow(
                  () ->
                      Tokens.unsupported(
                          "A directory in Hive's text format (add USING and a format)", node));
      return new WriteCommand.OverwriteDirectory(
          Tokens.string(directory.path), format, Options.NONE, query);
    }
    if (!(node instanceof InsertIntoTableContext || node instanceof InsertOverwriteTableContext)) {
      throw Tokens.unsupported("INSERT ... REPLACE", node);
    }
    if (has(node, SqlBaseParser.EVOLUTION)) {
      throw Condition.UNSUPPORTED_INSERT_WITH_SCHEMA_EVOLUTION.error(
          "An insert cannot change a table's columns. Use ALTER TABLE first.");
    }
    PartitionSpec partition =
        Clauses.openPartition(node.getRuleContext(PartitionSpecContext.class, 0));
    return new WriteCommand.Insert(
        Clauses.reference(node.getRuleContext(IdentifierReferenceContext.class, 0)),
        mode(node, partition),
        Tokens.options(node.getRuleContext(OptionsClauseContext.class, 0)),
        partition,
        matching(node),
        query);
  }

  private static WriteCommand.Mode mode(InsertIntoContext node, PartitionSpec partition) {
    boolean overwrites = node instanceof InsertOverwriteTableContext;
    if (!has(node, SqlBaseParser.EXISTS)) {
      return overwrites ? WriteCommand.Mode.OVERWRITE : WriteCommand.Mode.APPEND;
    }
    if (!overwrites || partition.entries().stream().anyMatch(entry -> entry.value().isEmpty())) {
      throw Clauses.notAllowed(
          "IF NOT EXISTS goes with INSERT OVERWRITE and a value for each partition column.", node);
    }
    return WriteCommand.Mode.FILL_NEW_PARTITION;
  }

  private static WriteCommand.Matching matching(InsertIntoContext node) {
    IdentifierListContext list = node.getRuleContext(IdentifierListContext.class, 0);
    if (list != null) {
      return new WriteCommand.Matching.ByList(Tokens.identifiers(list));
    }
    return has(node, SqlBaseParser.NAME)
        ? new WriteCommand.Matching.ByName()
        : new WriteCommand.Matching.ByPosition();
  }

  private static boolean has(ParserRuleContext node, int keyword) {
    return node.getToken(keyword, 0) != null;
  }
}
