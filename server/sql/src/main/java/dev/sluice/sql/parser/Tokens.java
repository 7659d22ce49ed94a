package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ErrorCapturingIdentifierContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ErrorIdentContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierListContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IntegerValueContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.MultipartIdentifierContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.OptionsClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PropertyContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PropertyKeyContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PropertyValueContext;
import org.jspecify.annotations.Nullable;

/** The leaves of a parse tree: names, strings, option lists and places. */
final class Tokens {
  private Tokens() {}

  static Position position(ParserRuleContext node) {
    return position(node.getStart());
  }

  static Position position(Token token) {
    return new Position(token.getLine(), token.getCharPositionInLine() + 1);
  }

  /** The node's text as it was typed. */
  static String source(ParserRuleContext node) {
    Interval range = Interval.of(node.getStart().getStartIndex(), node.getStop().getStopIndex());
    return node.getStart().getInputStream().getText(range);
  }

  /** The node's tokens, one blank apart. */
  static String spelling(ParseTree node) {
    return node.getChildCount() == 0
        ? node.getText()
        : IntStream.range(0, node.getChildCount())
            .mapToObj(index -> spelling(node.getChild(index)))
            .collect(Collectors.joining(" "));
  }

  static SluiceException unsupported(String feature, ParserRuleContext node) {
    return Condition.UNSUPPORTED_FEATURE.error("%s is not supported.", feature).at(position(node));
  }

  /** Refuses a clause by name, if it is there. */
  static void refuse(@Nullable ParserRuleContext clause, String feature) {
    if (clause != null) {
      throw unsupported(feature, clause);
    }
  }

  /** The name that any of the grammar's rules for a single identifier spells. */
  static String identifier(ParserRuleContext node) {
    List<String> parts = parts(node);
    if (parts.size() > 1) {
      throw Condition.IDENTIFIER_TOO_MANY_NAME_PARTS
          .error("%s has several parts, and a single name is needed here.", Names.quote(parts))
          .at(position(node));
    }
    return parts.get(0);
  }

  static List<String> identifiers(List<? extends ParserRuleContext> nodes) {
    return nodes.stream().map(Tokens::identifier).toList();
  }

  /** The names in parentheses, or none if the list is absent. */
  static List<String> identifiers(@Nullable IdentifierListContext list) {
    return list == null ? List.of() : identifiers(list.identifierSeq().ident);
  }

  static List<String> name(MultipartIdentifierContext name) {
    return name(name.parts);
  }

  static List<String> name(List<? extends ParserRuleContext> identifiers) {
    return identifiers.stream().flatMap(identifier -> parts(identifier).stream()).toList();
  }

  /** An identifier has several parts only as {@code IDENTIFIER('a.b')}. */
  static List<String> parts(ParserRuleContext node) {
    if (node instanceof IdentifierLiteralContext literal) {
      return SqlParser.name(string(literal.stringLit()));
    }
    if (node instanceof ErrorCapturingIdentifierContext captured
        && captured.errorCapturingIdentifierExtra() instanceof ErrorIdentContext) {
      throw Condition.INVALID_IDENTIFIER
          .error("The name %s holds a hyphen, so it must be back-quoted.", node.getText())
          .at(position(node));
    }
    if (node.getChild(0) instanceof ParserRuleContext inner) {
      return parts(inner);
    }
    String text = node.getText();
    String quote = text.substring(0, 1);
    boolean quoted = quote.equals("`") || quote.equals("\"");
    return List.of(
        quoted ? text.substring(1, text.length() - 1).replace(quote + quote, quote) : text);
  }

  /** The value of a string literal, or of several that stand side by side. */
  static String string(ParserRuleContext node) {
    if (node.getChild(0) instanceof TerminalNode token) {
      return StringLiterals.unescape(token.getText());
    }
    return node.getRuleContexts(ParserRuleContext.class).stream()
        .map(Tokens::string)
        .collect(Collectors.joining());
  }

  static int integer(IntegerValueContext node) {
    try {
      return Integer.parseInt(node.getText());
    } catch (NumberFormatException e) {
      throw Condition.INVALID_NUMERIC_LITERAL_RANGE
          .error("The number %s is too large here.", node.getText())
          .causedBy(e)
          .at(position(node));
    }
  }

  /** The options of a {@code WITH (...)} clause, or none if it is absent. */
  static Options options(@Nullable OptionsClauseContext clause) {
    Map<String, String> values = new LinkedHashMap<>();
    if (clause != null) {
      for (PropertyContext property : clause.options.property()) {
        String key = optionName(property.getRuleContext(ParserRuleContext.class, 0));
        PropertyValueContext value = property.getRuleContext(PropertyValueContext.class, 0);
        if (value == null) {
          throw Condition.INVALID_OPTION_VALUE
              .error("The option `%s` needs a value.", key)
              .at(position(property));
        }
        if (values.put(key, optionValue(value)) != null) {
          throw Condition.DUPLICATE_KEY
              .error("The option `%s` is given twice.", key)
              .at(position(property));
        }
      }
    }
    return Options.of(values);
  }

  /** The key of a property: a string, or a dotted name whose parts may hold hyphens. */
  static String optionName(ParserRuleContext key) {
    PropertyKeyContext name =
        key instanceof PropertyKeyContext plain
            ? plain
            : key.getRuleContext(PropertyKeyContext.class, 0);
    if (name == null) {
      return string(key);
    }
    return name.errorCapturingIdentifier().stream()
        .map(
            part ->
                part.errorCapturingIdentifierExtra() instanceof ErrorIdentContext
                    ? part.getText()
                    : identifier(part))
        .collect(Collectors.joining("."));
  }

  static String optionValue(PropertyValueContext value) {
    return value.stringLit() != null ? string(value.stringLit()) : Names.fold(value.getText());
  }
}
