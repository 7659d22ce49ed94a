package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.IfTaken;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.ViewCommand;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AlterViewQueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTempViewUsingContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateViewContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SchemaBindingContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableIdentifierContext;

/** Adapts the definitions of views. */
final class ViewBuilder {
  private ViewBuilder() {}

  static Command create(CreateViewContext node) {
    Tokens.refuse(node.identifierList(0), "A partitioned view");
    Clauses.checkCollations(node.collationSpec());
    for (SchemaBindingContext binding : node.schemaBinding()) {
      if (binding.COMPENSATION() == null) {
        throw Tokens.unsupported(Tokens.source(binding), binding);
      }
    }
    if (node.EXISTS() != null && node.REPLACE() != null) {
      throw Condition.CREATE_VIEW_WITH_IF_NOT_EXISTS_AND_REPLACE.error(
          "A view cannot have both OR REPLACE and IF NOT EXISTS.");
    }
    ViewCommand.Lifetime lifetime = lifetime(node);
    if (lifetime == ViewCommand.Lifetime.PERSISTENT) {
      SqlParser.refuseMarkers(node.query(), "A parameter in a persistent view");
    } else if (node.EXISTS() != null || !node.propertyList().isEmpty()) {
      throw Clauses.notAllowed(
          "A temporary view takes neither IF NOT EXISTS nor TBLPROPERTIES.", node);
    }
    List<ViewCommand.ColumnName> columns =
        node.identifierCommentList() == null
            ? List.of()
            : node.identifierCommentList().identifierComment().stream()
                .map(
                    column ->
                        new ViewCommand.ColumnName(
                            Tokens.identifier(column.identifier()),
                            Clauses.comment(column.commentSpec())))
                .toList();
    Map<String, String> properties =
        Clauses.tableProperties(
            Clauses.atMostOnce(node.propertyList(), "TBLPROPERTIES").orElse(null));
    return new ViewCommand.Create(
        Clauses.reference(node.identifierReference()),
        lifetime,
        ifTaken(node),
        columns,
        Clauses.withComment(properties, node.commentSpec()),
        Clauses.queryText(node.query()));
  }

  static Command createOnSource(CreateTempViewUsingContext node) {
    TableIdentifierContext name = node.tableIdentifier();
    return new ViewCommand.CreateOnSource(
        new Reference.Written(Tokens.name(name.errorCapturingIdentifier()), Tokens.position(name)),
        lifetime(node),
        ifTaken(node),
        node.colTypeList() == null
            ? List.of()
            : node.colTypeList().colType().stream().map(ColumnBuilder::column).toList(),
        SourceBuilder.name(node.tableProvider()),
        Options.of(Clauses.properties(node.propertyList())));
  }

  static Command alter(AlterViewQueryContext node) {
    SqlParser.refuseMarkers(node.query(), "A parameter in ALTER VIEW");
    return new ViewCommand.SetQuery(
        Clauses.reference(node.identifierReference()), Clauses.queryText(node.query()));
  }

  private static ViewCommand.Lifetime lifetime(ParserRuleContext node) {
    if (node.getToken(SqlBaseParser.TEMPORARY, 0) == null) {
      return ViewCommand.Lifetime.PERSISTENT;
    }
    return node.getToken(SqlBaseParser.GLOBAL, 0) == null
        ? ViewCommand.Lifetime.SESSION
        : ViewCommand.Lifetime.GLOBAL;
  }

  private static IfTaken ifTaken(ParserRuleContext node) {
    if (node.getToken(SqlBaseParser.REPLACE, 0) != null) {
      return IfTaken.REPLACE;
    }
    return node.getToken(SqlBaseParser.EXISTS, 0) == null ? IfTaken.FAIL : IfTaken.SKIP;
  }
}
