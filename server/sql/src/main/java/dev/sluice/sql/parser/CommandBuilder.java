package dev.sluice.sql.parser;

import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.DatabaseCommand;
import dev.sluice.sql.command.DetailsEdit;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.Report;
import dev.sluice.sql.command.SessionCommand;
import dev.sluice.sql.command.TableCommand;
import dev.sluice.sql.command.VariableCommand;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Statement;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AlterViewQueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AnalyzeTablesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CacheTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ClearCacheContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CollationSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CommentNamespaceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateNamespaceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTableLikeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTempViewUsingContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateVariableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateViewContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DmlStatementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DropNamespaceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DropVariableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExplainContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NamespaceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RefreshResourceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RefreshTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ReplaceTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SchemaBindingContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetCatalogContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetNamespaceLocationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetNamespacePropertiesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetResetStatementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StatementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StatementDefaultContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UncacheTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnsetNamespacePropertiesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UseNamespaceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.VariableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.VisitExecuteImmediateContext;
import org.jspecify.annotations.Nullable;

/** Adapts a statement of any kind, and refuses by name those that Sluice lacks. */
final class CommandBuilder {
  private CommandBuilder() {}

  /** The node is one that holds a statement, or a {@code SET} or {@code RESET}. */
  static Statement child(ParserRuleContext parent) {
    StatementContext node = parent.getRuleContext(StatementContext.class, 0);
    if (node == null) {
      return SettingBuilder.statement(parent.getRuleContext(SetResetStatementContext.class, 0));
    }
    if (node instanceof StatementDefaultContext query) {
      return QueryBuilder.query(query.query());
    }
    if (node instanceof VisitExecuteImmediateContext execute) {
      if (parent instanceof ExplainContext) {
        throw Tokens.unsupported("EXPLAIN of EXECUTE IMMEDIATE", node);
      }
      return VariableBuilder.execute(execute.executeImmediate());
    }
    return Optional.ofNullable(definition(node))
        .or(() -> Optional.ofNullable(ofDatabase(node)))
        .or(() -> Optional.ofNullable(ofSession(node)))
        .or(() -> AlterBuilder.statement(node))
        .or(() -> ReportBuilder.statement(node))
        .orElseThrow(() -> Tokens.unsupported(keywords(node), node));
  }

  private static @Nullable Command definition(StatementContext node) {
    if (node instanceof DmlStatementContext dml) {
      return InsertBuilder.statement(dml);
    }
    if (node instanceof CreateTableContext create) {
      return CreateTableBuilder.create(create);
    }
    if (node instanceof ReplaceTableContext replace) {
      return CreateTableBuilder.replace(replace);
    }
    if (node instanceof CreateTableLikeContext like) {
      return CreateTableBuilder.like(like);
    }
    if (node instanceof CreateViewContext create) {
      return ViewBuilder.create(create);
    }
    if (node instanceof CreateTempViewUsingContext create) {
      return ViewBuilder.createOnSource(create);
    }
    return node instanceof AlterViewQueryContext alter ? ViewBuilder.alter(alter) : null;
  }

  private static @Nullable Command ofDatabase(StatementContext node) {
    Optional<Reference> named =
        Clauses.optionalReference(node.getRuleContext(IdentifierReferenceContext.class, 0));
    if (node instanceof AnalyzeTablesContext analyze) {
      return new TableCommand.AnalyzeAll(named, AlterBuilder.scans(analyze.simpleIdentifier()));
    }
    if (node instanceof CreateNamespaceContext create) {
      Clauses.checkCollations(create.collationSpec());
      Map<String, String> properties =
          Clauses.databaseProperties(
              Clauses.atMostOnce(create.propertyList(), "WITH DBPROPERTIES").orElse(null));
      return new DatabaseCommand.Create(
          named.orElseThrow(),
          create.EXISTS() != null,
          Clauses.atMostOnce(create.locationSpec(), "LOCATION").map(Clauses::location),
          Clauses.withComment(properties, create.commentSpec()));
    }
    if (node instanceof DropNamespaceContext drop) {
      return new DatabaseCommand.Drop(
          named.orElseThrow(), drop.EXISTS() != null, drop.CASCADE() != null);
    }
    if (node instanceof SetNamespaceLocationContext set) {
      return new DatabaseCommand.SetLocation(
          named.orElseThrow(), Clauses.location(set.locationSpec()));
    }
    if (node instanceof SetNamespacePropertiesContext set) {
      return new DatabaseCommand.Annotate(
          named.orElseThrow(),
          new DetailsEdit.SetProperties(Clauses.databaseProperties(set.propertyList())));
    }
    if (node instanceof UnsetNamespacePropertiesContext unset) {
      return new DatabaseCommand.Annotate(named.orElseThrow(), Clauses.unset(unset.propertyList()));
    }
    if (node instanceof CommentNamespaceContext comment) {
      return new DatabaseCommand.Annotate(
          named.orElseThrow(), DetailsEdit.comment(Clauses.string(comment.comment().stringLit())));
    }
    return null;
  }

  private static @Nullable Command ofSession(StatementContext node) {
    Optional<Reference> named =
        Clauses.optionalReference(node.getRuleContext(IdentifierReferenceContext.class, 0));
    if (node instanceof UseContext || node instanceof UseNamespaceContext) {
      return new SessionCommand.Use(named.orElseThrow());
    }
    if (node instanceof CreateVariableContext declare) {
      return VariableBuilder.declare(declare);
    }
    if (node instanceof DropVariableContext drop) {
      return new VariableCommand.Drop(named.orElseThrow(), drop.EXISTS() != null);
    }
    if (node instanceof SetCatalogContext set) {
      Expression name = ExpressionBuilder.expression(set.expression());
      return new SessionCommand.UseCatalog(
          name instanceof Expression.Name written
              ? new Reference.Written(written.parts(), written.position())
              : new Reference.Computed(name, Tokens.position(set)));
    }
    if (node instanceof CacheTableContext cache) {
      return new SessionCommand.Cache(
          named.orElseThrow(),
          cache.LAZY() != null,
          Optional.ofNullable(cache.query()).map(Clauses::queryText));
    }
    if (node instanceof UncacheTableContext uncache) {
      return new SessionCommand.Uncache(named.orElseThrow(), uncache.EXISTS() != null);
    }
    if (node instanceof RefreshTableContext || node instanceof RefreshResourceContext) {
      return new SessionCommand.Refresh(named);
    }
    if (node instanceof ExplainContext) {
      return new Report.Explain(child(node));
    }
    return node instanceof ClearCacheContext ? new SessionCommand.ClearCache() : null;
  }

  private static boolean isKeywords(ParseTree node) {
    return node instanceof VariableContext
        || node instanceof NamespaceContext
        || node instanceof SchemaBindingContext
        || node instanceof CollationSpecContext
        || (node instanceof TerminalNode && node.getText().matches("[A-Za-z_]+"));
  }

  private static String words(ParseTree node) {
    return node instanceof ParserRuleContext rule ? Tokens.source(rule) : node.getText();
  }

  /** The keywords of a statement, such as {@code ALTER TABLE ... ADD CONSTRAINT}. */
  private static String keywords(ParserRuleContext node) {
    if (node.getChild(0) instanceof ParserRuleContext inner) {
      return keywords(inner);
    }
    String words =
        node.children.stream()
            .map(child -> isKeywords(child) ? words(child) : "...")
            .collect(Collectors.joining(" "));
    return words
        .replaceAll("(\\.\\.\\. )+", "... ")
        .replaceFirst("( \\.\\.\\.)+$", "")
        .toUpperCase(Locale.ROOT);
  }
}
