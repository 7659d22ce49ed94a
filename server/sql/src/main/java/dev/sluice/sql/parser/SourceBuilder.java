package dev.sluice.sql.parser;

import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.sql.command.SourceClauses;
import dev.sluice.sql.syntax.Expression;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateFileFormatContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateTableClausesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExpressionPropertyContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.GenericFileFormatContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.LocationSpecContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PropertyListContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RowFormatContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableProviderContext;
import org.jspecify.annotations.Nullable;

/** Adapts the clauses that say how a table's rows are stored, in Spark's words or in Hive's. */
final class SourceBuilder {
  private static final String PATH = "path";
  private static final Set<String> HIVE_FORMATS = Set.of("parquet", "orc", "avro");

  private SourceBuilder() {}

  static SourceClauses source(
      @Nullable TableProviderContext provider, CreateTableClausesContext clauses) {
    Map<String, String> literal = new LinkedHashMap<>();
    Map<String, Expression> computed = new LinkedHashMap<>();
    List<ExpressionPropertyContext> properties =
        Clauses.atMostOnce(clauses.expressionPropertyList(), "OPTIONS")
            .map(list -> list.expressionProperty())
            .orElse(List.of());
    for (ExpressionPropertyContext property : properties) {
      String key = Clauses.key(property);
      ExpressionContext node = property.getRuleContext(ExpressionContext.class, 0);
      if (node == null) {
        throw Clauses.missingValue(property);
      }
      if (literal.containsKey(key) || computed.containsKey(key)) {
        throw Clauses.duplicateKey(key, property);
      }
      Expression value = ExpressionBuilder.expression(node);
      if (value instanceof Expression.Constant constant
          && constant.literal().value() instanceof String text) {
        literal.put(key, text);
      } else {
        computed.put(key, value);
      }
    }
    return source(Optional.ofNullable(provider), Options.of(literal), computed, clauses);
  }

  /** The node is one whose children may hold ROW FORMAT, STORED AS and LOCATION. */
  static SourceClauses source(
      Optional<TableProviderContext> provider,
      Options options,
      Map<String, Expression> computed,
      ParserRuleContext node) {
    Optional<String> location =
        Clauses.atMostOnce(node.getRuleContexts(LocationSpecContext.class), "LOCATION")
            .map(Clauses::location);
    if (location.isPresent() && options.text(PATH).isPresent()) {
      throw Clauses.notAllowed(
          "LOCATION and the option `path` say the same. Give only one of them.", node);
    }
    Optional<String> storedAs = storedAs(node);
    if (storedAs.isPresent() && provider.isPresent()) {
      throw Clauses.notAllowed(
          "USING and STORED AS both name a format. Give only one of them.", node);
    }
    Optional<String> format = provider.map(SourceBuilder::name).or(() -> storedAs);
    Options rest = options.without(PATH);
    boolean isHive = format.filter("hive"::equalsIgnoreCase).isPresent();
    if (isHive) {
      format = Optional.of(hiveFormat(options.text("fileFormat").orElse("textfile"), node));
      rest = rest.without("fileFormat");
    }
    if (storedAs.isPresent() || isHive) {
      rest = writerProperties(format.orElseThrow(), node).overriddenBy(rest);
    }
    return new SourceClauses(format, rest, computed, location.or(() -> options.text(PATH)));
  }

  static String name(TableProviderContext provider) {
    return String.join(".", Tokens.name(provider.multipartIdentifier()));
  }

  /** Hive gives a writer its options as table properties, such as {@code orc.compress}. */
  private static Options writerProperties(String format, ParserRuleContext node) {
    Map<String, String> properties =
        new LinkedHashMap<>(Clauses.properties(node.getRuleContext(PropertyListContext.class, 0)));
    properties.keySet().removeIf(key -> !Names.fold(key).startsWith(format + "."));
    return Options.of(properties);
  }

  private static Optional<String> storedAs(ParserRuleContext node) {
    Tokens.refuse(
        node.getRuleContext(RowFormatContext.class, 0),
        "Hive's ROW FORMAT (write USING csv with OPTIONS)");
    return Clauses.atMostOnce(node.getRuleContexts(CreateFileFormatContext.class), "STORED AS")
        .map(
            clause -> {
              if (!(clause.fileFormat() instanceof GenericFileFormatContext generic)) {
                throw Tokens.unsupported("A storage handler or an INPUTFORMAT class", clause);
              }
              return hiveFormat(Tokens.identifier(generic.simpleIdentifier()), clause);
            });
  }

  private static String hiveFormat(String name, ParserRuleContext node) {
    String folded = Names.fold(name);
    if (!HIVE_FORMATS.contains(folded)) {
      throw Tokens.unsupported(
          "Hive's format " + name + " (there are PARQUET, ORC and AVRO)", node);
    }
    return folded;
  }
}
