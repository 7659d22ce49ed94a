package dev.sluice.formats.xml;

import static dev.sluice.api.option.Option.Scope.READ;
import static dev.sluice.api.option.Option.Scope.WRITE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.formats.textual.TextOptions;
import java.util.List;

/** The options of the XML source. */
final class XmlOptions {
  static final Option<String> ROW_TAG =
      tag("rowTag").doc("The element that is a row. Reading and writing files need it.");
  static final Option<String> ROOT_TAG =
      tag("rootTag")
          .defaultsTo("ROWS")
          .scope(WRITE)
          .doc("The element around the rows, with any attributes.");
  static final Option<String> DECLARATION =
      Option.text("declaration")
          .scope(WRITE)
          .doc(
              "The content of the XML declaration, or nothing to leave it out. By default it names"
                  + " version 1.0 and the encoding.");
  static final Option<String> ARRAY_ELEMENT =
      tag("arrayElementName")
          .defaultsTo("item")
          .scope(WRITE)
          .doc("The element for each value of an array inside an array.");
  static final Option<String> INDENT =
      Option.text("indent")
          .defaultsTo("    ")
          .scope(WRITE)
          .doc("Indents each level. An empty value puts each row on one line.");
  static final Option<Boolean> VALIDATE_NAME =
      Option.flag("validateName")
          .defaultsTo("true")
          .scope(WRITE)
          .doc("Whether a name that XML does not allow is an error.");
  static final Option<String> ATTRIBUTE_PREFIX =
      Option.text("attributePrefix")
          .defaultsTo("_")
          .doc("Starts the name of a field that is an attribute.");
  static final Option<String> VALUE_TAG =
      TextOptions.nonEmpty("valueTag")
          .defaultsTo("_VALUE")
          .doc("The field for the text of an element that also has attributes or children.");
  static final Option<String> NULL_VALUE =
      Option.text("nullValue").doc("The text of NULL. Unless it is stated, a NULL is not written.");
  static final Option<Boolean> INFER_SCHEMA =
      Option.flag("inferSchema")
          .defaultsTo("true")
          .scope(READ)
          .doc("Whether to find the types of values. Otherwise all are strings.");
  static final Option<Boolean> PREFERS_DECIMAL =
      Option.flag("prefersDecimal")
          .defaultsTo("false")
          .scope(READ)
          .doc("Whether inference makes numbers with a fraction DECIMAL rather than DOUBLE.");
  static final Option<Boolean> PREFER_DATE =
      Option.flag("preferDate")
          .defaultsTo("true")
          .scope(READ)
          .doc("Whether inference makes dates a DATE rather than a TIMESTAMP.");
  static final Option<Boolean> EXCLUDE_ATTRIBUTES =
      Option.flag("excludeAttribute")
          .defaultsTo("false")
          .scope(READ)
          .doc("Whether attributes are left out.");
  static final Option<Boolean> TRIM =
      Option.flag("ignoreSurroundingSpaces")
          .defaultsTo("true")
          .scope(READ)
          .doc("Whether the blanks around a value are dropped.");
  static final Option<Boolean> IGNORE_NAMESPACE =
      Option.flag("ignoreNamespace")
          .defaultsTo("false")
          .scope(READ)
          .doc("Whether the prefix of a name, up to its colon, is dropped.");
  static final Option<String> WILDCARD =
      Option.text("wildcardColName")
          .defaultsTo("xs_any")
          .scope(READ)
          .doc("The field that takes the text of the elements that no other field matches.");
  static final Option<String> XSD =
      Option.of("rowValidationXSDPath", "absent", XmlOptions::refuseXsd)
          .scope(READ)
          .doc("Refused: rows are not checked against an XSD.");

  static final List<Option<?>> ALL =
      TextOptions.withCommon(
          ROW_TAG,
          ROOT_TAG,
          DECLARATION,
          ARRAY_ELEMENT,
          INDENT,
          VALIDATE_NAME,
          ATTRIBUTE_PREFIX,
          VALUE_TAG,
          NULL_VALUE,
          INFER_SCHEMA,
          PREFERS_DECIMAL,
          PREFER_DATE,
          EXCLUDE_ATTRIBUTES,
          TRIM,
          IGNORE_NAMESPACE,
          WILDCARD,
          XSD);

  private XmlOptions() {}

  static String rowTag(Options options) {
    return options
        .stated(ROW_TAG)
        .orElseThrow(
            () ->
                Condition.XML_ROW_TAG_MISSING.error(
                    "State the element that is a row, as in rowTag = 'book'. The source `auto`"
                        + " finds it by itself."));
  }

  private static Option<String> tag(String name) {
    return Option.of(
        name,
        "the name of an element, without angle brackets",
        text -> {
          if (text.isBlank() || text.contains("<") || text.contains(">")) {
            throw new IllegalArgumentException(text);
          }
          return text.strip();
        });
  }

  private static String refuseXsd(String path) {
    throw Condition.UNSUPPORTED_FEATURE.error(
        "The option `rowValidationXSDPath` is not supported, so rows cannot be checked against %s.",
        path);
  }
}
