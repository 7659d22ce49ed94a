package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.Report;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DescribeFuncNameContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DescribeFunctionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DescribeNamespaceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DescribeQueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DescribeRelationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowCatalogsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowColumnsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowCreateTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowCurrentNamespaceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowFunctionsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowNamespacesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowPartitionsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowTableExtendedContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowTablesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowTblPropertiesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ShowViewsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StatementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StringLitContext;
import org.jspecify.annotations.Nullable;

/** Adapts {@code SHOW} and {@code DESCRIBE}. */
final class ReportBuilder {
  private ReportBuilder() {}

  /** Empty if the statement is of another kind. */
  static Optional<Command> statement(StatementContext node) {
    if (node.getToken(SqlBaseParser.JSON, 0) != null) {
      throw Tokens.unsupported("AS JSON", node);
    }
    return Optional.ofNullable(
        node.getStart().getType() == SqlBaseParser.SHOW ? show(node) : describe(node));
  }

  private static @Nullable Command show(StatementContext node) {
    Optional<String> pattern = Clauses.string(node.getRuleContext(StringLitContext.class, 0));
    Optional<Reference> name =
        Clauses.optionalReference(node.getRuleContext(IdentifierReferenceContext.class, 0));
    if (node instanceof ShowNamespacesContext show) {
      return new Report.ShowDatabases(
          Optional.ofNullable(show.multipartIdentifier()).map(Clauses::reference), pattern);
    }
    if (node instanceof ShowTablesContext) {
      return new Report.ShowTables(name, pattern);
    }
    if (node instanceof ShowTableExtendedContext show) {
      return new Report.ShowTablesExtended(
          name, pattern.orElseThrow(), Clauses.partition(show.partitionSpec()));
    }
    if (node instanceof ShowViewsContext) {
      return new Report.ShowViews(name, pattern);
    }
    if (node instanceof ShowColumnsContext show) {
      return new Report.ShowColumns(
          name.orElseThrow(), Optional.ofNullable(show.ns).map(Clauses::reference));
    }
    if (node instanceof ShowPartitionsContext show) {
      return new Report.ShowPartitions(name.orElseThrow(), Clauses.partition(show.partitionSpec()));
    }
    if (node instanceof ShowTblPropertiesContext show) {
      return new Report.ShowProperties(
          name.orElseThrow(), Optional.ofNullable(show.key).map(Tokens::optionName));
    }
    if (node instanceof ShowCreateTableContext show) {
      if (show.SERDE() != null) {
        throw Condition.UNSUPPORTED_SHOW_CREATE_TABLE.error(
            "AS SERDE is for Hive's tables, and Sluice has none. Leave it out.");
      }
      return new Report.ShowCreateTable(name.orElseThrow());
    }
    if (node instanceof ShowFunctionsContext show) {
      return functions(show, pattern);
    }
    if (node instanceof ShowCatalogsContext) {
      return new Report.ShowCatalogs(pattern);
    }
    return node instanceof ShowCurrentNamespaceContext ? new Report.ShowCurrentDatabase() : null;
  }

  private static Command functions(ShowFunctionsContext node, Optional<String> pattern) {
    String scope = node.functionScope == null ? "all" : Names.fold(node.functionScope.getText());
    if (!Set.of("all", "system", "user").contains(scope)) {
      throw Condition.INVALID_SQL_SYNTAX
          .error("SHOW FUNCTIONS knows the scopes ALL, SYSTEM and USER.")
          .at(Tokens.position(node.functionScope));
    }
    Optional<String> bareName =
        Optional.ofNullable(node.legacy)
            .map(Tokens::name)
            .map(parts -> parts.get(parts.size() - 1));
    return new Report.ShowFunctions(scope.equals("user"), pattern.or(() -> bareName));
  }

  private static @Nullable Command describe(StatementContext node) {
    if (node instanceof DescribeNamespaceContext describe) {
      return new Report.DescribeDatabase(
          Clauses.reference(describe.identifierReference()), describe.EXTENDED() != null);
    }
    if (node instanceof DescribeQueryContext describe) {
      return new Report.DescribeQuery(QueryBuilder.query(describe.query()));
    }
    if (node instanceof DescribeFunctionContext describe) {
      DescribeFuncNameContext name = describe.describeFuncName();
      return new Report.DescribeFunction(
          Names.fold(Clauses.string(name.stringLit()).orElse(name.getText().replace("`", ""))));
    }
    if (!(node instanceof DescribeRelationContext describe)) {
      return null;
    }
    Reference table = Clauses.reference(describe.identifierReference());
    if (describe.describeColName() == null) {
      return new Report.DescribeTable(
          table, describe.option != null, Clauses.partition(describe.partitionSpec()));
    }
    Tokens.refuse(describe.partitionSpec(), "Describing a column of one partition");
    return new Report.DescribeColumn(
        table, describe.option != null, Tokens.name(describe.describeColName().nameParts));
  }
}
