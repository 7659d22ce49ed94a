package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.sql.command.ColumnDeclaration;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.IfTaken;
import dev.sluice.sql.command.LayoutClauses;
import dev.sluice.sql.command.TableCommand;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ApplyTransformContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.BucketSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ClusterBySpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTableClausesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTableHeaderContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTableLikeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentityTransformContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.OrderedIdentifierContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PartitionColumnContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PartitionFieldContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PartitionTransformContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ReplaceTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ReplaceTableHeaderContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableElementListContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableProviderContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TransformArgumentContext;

/** Adapts {@code CREATE TABLE} and {@code REPLACE TABLE}. */
final class CreateTableBuilder {
  private CreateTableBuilder() {}

  static Command create(CreateTableContext node) {
    CreateTableHeaderContext header = node.createTableHeader();
    if (header.TEMPORARY() != null) {
      throw Tokens.unsupported("CREATE TEMPORARY TABLE (write CREATE TEMPORARY VIEW)", header);
    }
    TableCommand.Create create =
        table(
            header.identifierReference(),
            header.EXISTS() == null ? IfTaken.FAIL : IfTaken.SKIP,
            node);
    if (header.EXTERNAL() != null && create.source().location().isEmpty()) {
      throw Condition.CREATE_EXTERNAL_TABLE_WITHOUT_LOCATION.error(
          "An external table needs a LOCATION.");
    }
    return create;
  }

  static Command replace(ReplaceTableContext node) {
    ReplaceTableHeaderContext header = node.replaceTableHeader();
    return table(
        header.identifierReference(),
        header.CREATE() == null ? IfTaken.REPLACE_ONLY : IfTaken.REPLACE,
        node);
  }

  static Command like(CreateTableLikeContext node) {
    return new TableCommand.CreateLike(
        Clauses.reference(node.target),
        node.EXISTS() == null ? IfTaken.FAIL : IfTaken.SKIP,
        Clauses.reference(node.source),
        SourceBuilder.source(
            Clauses.atMostOnce(node.tableProvider(), "USING"), Options.NONE, Map.of(), node),
        Clauses.tableProperties(
            Clauses.atMostOnce(node.propertyList(), "TBLPROPERTIES").orElse(null)));
  }

  static List<String> clusterColumns(ClusterBySpecContext node) {
    return node.multipartIdentifierList().multipartIdentifier().stream()
        .map(Clauses::column)
        .toList();
  }

  /** The node is either of the two statements, whose other parts are the same. */
  private static TableCommand.Create table(
      IdentifierReferenceContext name, IfTaken ifTaken, ParserRuleContext node) {
    CreateTableClausesContext clauses = node.getRuleContext(CreateTableClausesContext.class, 0);
    Tokens.refuse(clauses.skewSpec(0), "SKEWED BY");
    Clauses.checkCollations(clauses.collationSpec());
    List<ColumnDeclaration> columns =
        ColumnBuilder.columns(node.getRuleContext(TableElementListContext.class, 0));
    LayoutClauses layout = layout(clauses, columns);
    Optional<Query> query =
        Optional.ofNullable(node.getRuleContext(QueryContext.class, 0)).map(QueryBuilder::query);
    if (query.isPresent() && !columns.isEmpty()) {
      throw Clauses.notAllowed(
          "A table that is made from a query takes its columns from it, so none can be declared.",
          node);
    }
    Map<String, String> properties =
        Clauses.tableProperties(
            Clauses.atMostOnce(clauses.propertyList(), "TBLPROPERTIES").orElse(null));
    return new TableCommand.Create(
        Clauses.reference(name),
        ifTaken,
        columns,
        SourceBuilder.source(node.getRuleContext(TableProviderContext.class, 0), clauses),
        layout,
        Clauses.withComment(properties, clauses.commentSpec()),
        query);
  }

  /** Partition columns that come with a type, in Hive's way, are added to {@code columns}. */
  private static LayoutClauses layout(
      CreateTableClausesContext clauses, List<ColumnDeclaration> columns) {
    List<LayoutClauses.Buckets> buckets = new ArrayList<>();
    Clauses.atMostOnce(clauses.bucketSpec(), "CLUSTERED BY")
        .map(CreateTableBuilder::buckets)
        .ifPresent(buckets::add);
    List<String> partitionColumns = new ArrayList<>();
    for (PartitionFieldContext field :
        Clauses.atMostOnce(clauses.partitionFieldList(), "PARTITIONED BY")
            .map(list -> list.fields)
            .orElse(List.of())) {
      if (field instanceof PartitionColumnContext typed) {
        columns.add(ColumnBuilder.column(typed.colType()));
        partitionColumns.add(Tokens.identifier(typed.colType().colName));
      } else if (((PartitionTransformContext) field).transform()
          instanceof IdentityTransformContext plain) {
        partitionColumns.add(
            String.join(".", Tokens.identifiers(plain.qualifiedName().identifier())));
      } else {
        buckets.add(
            buckets((ApplyTransformContext) ((PartitionTransformContext) field).transform()));
      }
    }
    if (buckets.size() > 1) {
      throw Tokens.unsupported("More than one bucketing", clauses);
    }
    List<String> clusterColumns =
        Clauses.atMostOnce(clauses.clusterBySpec(), "CLUSTER BY")
            .map(CreateTableBuilder::clusterColumns)
            .orElse(List.of());
    return new LayoutClauses(partitionColumns, buckets.stream().findFirst(), clusterColumns);
  }

  private static LayoutClauses.Buckets buckets(BucketSpecContext node) {
    List<String> sortColumns = new ArrayList<>();
    if (node.orderedIdentifierList() != null) {
      for (OrderedIdentifierContext key : node.orderedIdentifierList().orderedIdentifier()) {
        if (key.DESC() != null) {
          throw Clauses.notAllowed("Buckets are sorted in ascending order only.", key);
        }
        sortColumns.add(Tokens.identifier(key.ident));
      }
    }
    return new LayoutClauses.Buckets(
        Tokens.integer(node.integerValue()),
        Tokens.identifiers(node.identifierList()),
        sortColumns);
  }

  /** {@code bucket(count, columns)}, the one transform that files can hold. */
  private static LayoutClauses.Buckets buckets(ApplyTransformContext node) {
    List<TransformArgumentContext> names = node.argument.subList(1, node.argument.size());
    String count = node.argument.get(0).getText();
    if (!node.transformName.getText().equalsIgnoreCase("bucket")
        || !count.matches("\\d{1,9}")
        || names.isEmpty()
        || names.stream().anyMatch(name -> name.qualifiedName() == null)) {
      throw Condition.UNSUPPORTED_PARTITION_TRANSFORM
          .error(
              "A table cannot be partitioned by %s. Add a column that holds the value.",
              Tokens.source(node))
          .at(Tokens.position(node));
    }
    List<String> columns =
        names.stream()
            .map(name -> String.join(".", Tokens.identifiers(name.qualifiedName().identifier())))
            .toList();
    return new LayoutClauses.Buckets(Integer.parseInt(count), columns, List.of());
  }
}
