package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.command.ColumnDeclaration;
import dev.sluice.sql.command.ColumnEdit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AlterColumnActionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AlterColumnSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ColDefinitionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ColDefinitionDescriptorWithPositionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ColDefinitionOptionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ColTypeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CommentSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DataTypeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DefaultExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.HiveChangeColumnContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QualifiedColTypeWithPositionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableElementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableElementListContext;
import org.jspecify.annotations.Nullable;

/** Adapts the declarations of columns, and changes to them. */
final class ColumnBuilder {
  private ColumnBuilder() {}

  static List<ColumnDeclaration> columns(@Nullable TableElementListContext list) {
    List<ColumnDeclaration> columns = new ArrayList<>();
    for (TableElementContext element :
        list == null ? List.<TableElementContext>of() : list.tableElement()) {
      Tokens.refuse(element.tableConstraintDefinition(), "A table constraint");
      columns.add(column(element.colDefinition()));
    }
    return columns;
  }

  static ColumnDeclaration column(ColTypeContext node) {
    return new ColumnDeclaration(
        Tokens.identifier(node.colName),
        TypeBuilder.type(node.dataType()),
        Clauses.comment(node.commentSpec()),
        TypeBuilder.fieldComments(node.dataType()),
        Optional.empty());
  }

  /**
   * As in Spark, a new column goes after the other data columns, whatever position is asked for.
   */
  static ColumnDeclaration added(QualifiedColTypeWithPositionContext node) {
    List<ColDefinitionDescriptorWithPositionContext> traits =
        node.colDefinitionDescriptorWithPosition();
    if (traits.stream().anyMatch(trait -> trait.NULL() != null)) {
      throw Tokens.unsupported("Adding a NOT NULL column", node);
    }
    return declare(
        Clauses.column(node.name),
        node.dataType(),
        traits,
        Condition.ALTER_TABLE_COLUMN_DESCRIPTOR_DUPLICATE);
  }

  static ColumnEdit edit(AlterColumnSpecContext node) {
    String column = Clauses.column(node.column);
    AlterColumnActionContext action = node.alterColumnAction();
    if (action == null) {
      throw Clauses.notAllowed(
          "ALTER COLUMN needs a TYPE, a COMMENT, SET DEFAULT or DROP DEFAULT.", node);
    }
    Tokens.refuse(action.colPosition(), "Moving a column");
    Tokens.refuse(action.errorCapturingNot(), "Changing whether a column may be NULL");
    if (action.dataType() != null) {
      return new ColumnEdit.SetType(column, TypeBuilder.type(action.dataType()));
    }
    return action.commentSpec() != null
        ? new ColumnEdit.SetComment(column, Clauses.comment(action.commentSpec()))
        : new ColumnEdit.SetDefault(
            column, Optional.ofNullable(action.defaultExpression()).map(ColumnBuilder::defaultSql));
  }

  /** Hive's {@code CHANGE COLUMN name name type COMMENT '...'}. */
  static List<ColumnEdit> edits(HiveChangeColumnContext node) {
    Tokens.refuse(node.partitionSpec(), "Changing a column of one partition");
    Tokens.refuse(node.colPosition(), "Moving a column");
    ColumnDeclaration wanted = column(node.colType());
    if (!wanted.name().equalsIgnoreCase(Clauses.column(node.colName))) {
      throw Tokens.unsupported("Renaming a column", node);
    }
    ColumnEdit type = new ColumnEdit.SetType(wanted.name(), wanted.type());
    return wanted.comment().isEmpty()
        ? List.of(type)
        : List.of(type, new ColumnEdit.SetComment(wanted.name(), wanted.comment()));
  }

  /** NOT NULL is accepted and, as in Spark's file tables, not kept. */
  private static ColumnDeclaration column(ColDefinitionContext node) {
    for (ColDefinitionOptionContext trait : node.colDefinitionOption()) {
      Tokens.refuse(trait.generationExpression(), "A generated column");
      Tokens.refuse(trait.columnConstraintDefinition(), "A column constraint");
    }
    return declare(
        Tokens.identifier(node.colName),
        node.dataType(),
        node.colDefinitionOption(),
        Condition.CREATE_TABLE_COLUMN_DESCRIPTOR_DUPLICATE);
  }

  private static ColumnDeclaration declare(
      String name,
      DataTypeContext type,
      List<? extends ParserRuleContext> traits,
      Condition onRepeat) {
    Set<Integer> seen = new HashSet<>();
    Optional<String> comment = Optional.empty();
    Optional<String> defaultSql = Optional.empty();
    for (ParserRuleContext trait : traits) {
      if (!seen.add(trait.getStart().getType())) {
        throw onRepeat
            .error("The column %s has %s twice.", Names.quote(name), trait.getStart().getText())
            .at(Tokens.position(trait));
      }
      if (trait.getChild(0) instanceof CommentSpecContext spec) {
        comment = Clauses.comment(spec);
      } else if (trait.getChild(0) instanceof DefaultExpressionContext value) {
        defaultSql = Optional.of(defaultSql(value));
      }
    }
    return new ColumnDeclaration(
        name, TypeBuilder.type(type), comment, TypeBuilder.fieldComments(type), defaultSql);
  }

  private static String defaultSql(DefaultExpressionContext node) {
    SqlParser.refuseMarkers(node, "A parameter in a column's default");
    return Tokens.source(node.expression());
  }
}
