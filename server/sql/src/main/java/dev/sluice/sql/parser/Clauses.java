package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.command.DetailsEdit;
import dev.sluice.sql.command.PartitionSpec;
import dev.sluice.sql.command.QueryText;
import dev.sluice.sql.command.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CollationSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CommentSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.LocationSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.MultipartIdentifierContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PartitionSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PartitionValContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PropertyContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PropertyListContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PropertyValueContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StringLitContext;
import org.jspecify.annotations.Nullable;

/** Adapts the clauses that several commands share. */
final class Clauses {
  private static final Set<String> RESERVED_OF_TABLES =
      Set.of("provider", "location", "owner", "external", "is_managed_location");
  private static final Set<String> RESERVED_OF_DATABASES = Set.of("location", "owner");

  private Clauses() {}

  static Reference reference(IdentifierReferenceContext node) {
    return node.expression() == null
        ? reference(node.multipartIdentifier())
        : new Reference.Computed(
            ExpressionBuilder.expression(node.expression()), Tokens.position(node));
  }

  static Reference reference(MultipartIdentifierContext node) {
    return new Reference.Written(Tokens.name(node), Tokens.position(node));
  }

  static Optional<Reference> optionalReference(@Nullable IdentifierReferenceContext node) {
    return Optional.ofNullable(node).map(Clauses::reference);
  }

  static Optional<String> string(@Nullable StringLitContext node) {
    return Optional.ofNullable(node).map(Tokens::string);
  }

  static Optional<String> comment(@Nullable CommentSpecContext node) {
    return Optional.ofNullable(node).map(spec -> Tokens.string(spec.stringLit()));
  }

  static String location(LocationSpecContext node) {
    String path = Tokens.string(node.stringLit());
    if (path.isEmpty()) {
      throw Condition.INVALID_EMPTY_LOCATION
          .error("A location cannot be empty.")
          .at(Tokens.position(node));
    }
    return path;
  }

  static QueryText queryText(QueryContext node) {
    return new QueryText(QueryBuilder.query(node), Tokens.source(node));
  }

  /** The one occurrence of a clause that may stand anywhere among others, if there is one. */
  static <T extends ParserRuleContext> Optional<T> atMostOnce(List<T> nodes, String clause) {
    if (nodes.size() > 1) {
      throw Condition.DUPLICATE_CLAUSES
          .error("The clause %s is given twice.", clause)
          .at(Tokens.position(nodes.get(1)));
    }
    return nodes.stream().findFirst();
  }

  static SluiceException notAllowed(String reason, ParserRuleContext node) {
    return Condition.INVALID_STATEMENT_OR_CLAUSE.error("%s", reason).at(Tokens.position(node));
  }

  /** The name of a top-level column. */
  static String column(MultipartIdentifierContext node) {
    List<String> parts = Tokens.name(node);
    if (parts.size() > 1) {
      throw Tokens.unsupported("Naming the nested field " + Names.quote(parts) + " here", node);
    }
    return parts.get(0);
  }

  static Map<String, String> properties(@Nullable PropertyListContext list) {
    Map<String, String> values = new LinkedHashMap<>();
    for (PropertyContext property : list == null ? List.<PropertyContext>of() : list.property()) {
      PropertyValueContext value = property.getRuleContext(PropertyValueContext.class, 0);
      if (value == null) {
        throw missingValue(property);
      }
      if (values.put(key(property), Tokens.optionValue(value)) != null) {
        throw duplicateKey(key(property), property);
      }
    }
    return values;
  }

  static Map<String, String> tableProperties(@Nullable PropertyListContext list) {
    refuseReserved(list, RESERVED_OF_TABLES);
    return properties(list);
  }

  static Map<String, String> databaseProperties(@Nullable PropertyListContext list) {
    refuseReserved(list, RESERVED_OF_DATABASES);
    return properties(list);
  }

  /** The properties with the comment among them, if there is one. */
  static Map<String, String> withComment(
      Map<String, String> properties, List<CommentSpecContext> comments) {
    Map<String, String> all = new LinkedHashMap<>(properties);
    atMostOnce(comments, "COMMENT")
        .flatMap(Clauses::comment)
        .ifPresent(text -> all.put(DetailsEdit.COMMENT, text));
    return all;
  }

  static DetailsEdit unset(PropertyListContext list) {
    for (PropertyContext property : list.property()) {
      if (property.getRuleContext(PropertyValueContext.class, 0) != null) {
        throw notAllowed("UNSET takes keys without values.", property);
      }
    }
    return new DetailsEdit.UnsetProperties(list.property().stream().map(Clauses::key).toList());
  }

  /** The key of any kind of property. */
  static String key(ParserRuleContext property) {
    return Tokens.optionName(property.getRuleContext(ParserRuleContext.class, 0));
  }

  static SluiceException missingValue(ParserRuleContext property) {
    return Condition.INVALID_SQL_SYNTAX
        .error("The key `%s` needs a value.", key(property))
        .at(Tokens.position(property));
  }

  static SluiceException duplicateKey(String key, ParserRuleContext node) {
    return Condition.DUPLICATE_KEY
        .error("The key `%s` is given twice.", key)
        .at(Tokens.position(node));
  }

  /** A partition clause in which a column may lack a value. */
  static PartitionSpec openPartition(@Nullable PartitionSpecContext node) {
    if (node == null) {
      return PartitionSpec.NONE;
    }
    Set<String> seen = new HashSet<>();
    List<PartitionSpec.Entry> entries = new ArrayList<>();
    for (PartitionValContext entry : node.partitionVal()) {
      String column = Tokens.identifier(entry.identifier());
      if (!seen.add(Names.fold(column))) {
        throw duplicateKey(column, entry);
      }
      if (entry.DEFAULT() != null) {
        throw Condition.REF_DEFAULT_VALUE_IS_NOT_ALLOWED_IN_PARTITION
            .error("DEFAULT cannot stand in a PARTITION clause.")
            .at(Tokens.position(entry));
      }
      entries.add(
          new PartitionSpec.Entry(
              column, Optional.ofNullable(entry.constant()).map(LiteralBuilder::constant)));
    }
    return new PartitionSpec(entries);
  }

  /** A partition clause in which each column has a value. */
  static PartitionSpec partition(@Nullable PartitionSpecContext node) {
    PartitionSpec spec = openPartition(node);
    for (PartitionSpec.Entry entry : spec.entries()) {
      if (entry.value().isEmpty()) {
        throw Condition.INVALID_SQL_SYNTAX.error(
            "The partition column `%s` needs a value here.", entry.column());
      }
    }
    return spec;
  }

  /** Accepts the one collation that there is. */
  static void checkCollations(List<CollationSpecContext> nodes) {
    for (CollationSpecContext node : nodes) {
      String name = Tokens.identifier(node.collationName);
      if (!name.equalsIgnoreCase("UTF8_BINARY")) {
        throw Tokens.unsupported("The collation " + name, node);
      }
    }
  }

  private static void refuseReserved(@Nullable PropertyListContext list, Set<String> reserved) {
    for (PropertyContext property : list == null ? List.<PropertyContext>of() : list.property()) {
      if (reserved.contains(key(property))) {
        throw Tokens.unsupported("Setting the reserved property `" + key(property) + "`", property);
      }
    }
  }
}
