package dev.sluice.formats.xml;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.TextLimits;
import dev.sluice.formats.textual.ValueSpelling;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spells rows as elements, laid out as Spark does it. Safe for many threads. */
final class XmlPrinter {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_:][\\p{L}\\p{M}\\p{Nd}_:.\\-]*");

  private final XmlVocabulary vocabulary;
  private final ValueSpelling spelling;
  private final String indent;
  private final String arrayElement;
  private final boolean validatesNames;
  private final Set<String> validNames = ConcurrentHashMap.newKeySet();

  /** A field of a struct, or an entry of a map. */
  private record Part(String name, DataType type, @Nullable Object value) {}

  XmlPrinter(Options options, ZoneId zone) {
    this.vocabulary = XmlVocabulary.of(options);
    this.spelling = new ValueSpelling(options, zone);
    this.indent = options.get(XmlOptions.INDENT);
    this.arrayElement = options.get(XmlOptions.ARRAY_ELEMENT);
    this.validatesNames = options.get(XmlOptions.VALIDATE_NAME);
  }

  boolean indents() {
    return !indent.isEmpty();
  }

  /** A row that has {@code depth} elements around it. */
  String row(String tag, Object value, DataType type, int depth) {
    StringBuilder out = new StringBuilder(indent.repeat(depth));
    element(new Part(tag, type, value), depth, out);
    return out.toString();
  }

  private void element(Part element, int depth, StringBuilder out) {
    out.append('<').append(checked(element.name()));
    List<Part> content = new ArrayList<>();
    for (Part part : partsOf(element)) {
      if (isAttribute(part)) {
        spell(part)
            .ifPresent(
                text ->
                    out.append(' ')
                        .append(
                            checked(part.name().substring(vocabulary.attributePrefix().length())))
                        .append("=\"")
                        .append(XmlEscapes.attribute(text))
                        .append('"'));
      } else {
        spread(part, content);
      }
    }
    if (content.isEmpty()) {
      out.append("/>");
      return;
    }
    out.append('>');
    boolean hasChildren = false;
    for (Part part : content) {
      if (part.name().equals(vocabulary.valueTag())) {
        out.append(XmlEscapes.text(spell(part).orElseThrow()));
      } else {
        hasChildren = true;
        element(part, depth + 1, newLine(depth + 1, out));
      }
    }
    (hasChildren ? newLine(depth, out) : out).append("</").append(element.name()).append('>');
  }

  private List<Part> partsOf(Part element) {
    DataType type = element.type();
    if (element.value() instanceof MapValue map) {
      return IntStream.range(0, map.size())
          .mapToObj(
              index ->
                  new Part(
                      map.keys().get(index).toString(),
                      ((MapType) type).value(),
                      map.values().get(index)))
          .toList();
    }
    if (element.value() instanceof List<?> values && type instanceof StructType struct) {
      return IntStream.range(0, struct.size())
          .mapToObj(
              index ->
                  new Part(
                      struct.field(index).name(), struct.field(index).type(), values.get(index)))
          .toList();
    }
    return List.of(
        new Part(
            element.value() instanceof List<?> ? arrayElement : vocabulary.valueTag(),
            type,
            element.value()));
  }

  /** An array is its element, repeated. A NULL is left out unless it has a text. */
  private void spread(Part part, List<Part> content) {
    List<?> values = Collections.singletonList(part.value());
    DataType type = part.type();
    if (type instanceof ArrayType array && part.value() instanceof List<?> elements) {
      values = elements;
      type = array.element();
    }
    for (Object value : values) {
      if (value != null || vocabulary.nullValue().isPresent()) {
        content.add(new Part(part.name(), type, value));
      }
    }
  }

  private boolean isAttribute(Part part) {
    String prefix = vocabulary.attributePrefix();
    return !prefix.isEmpty()
        && part.name().startsWith(prefix)
        && !part.name().equals(vocabulary.valueTag())
        && !part.type().isNested();
  }

  private Optional<String> spell(Part part) {
    return part.value() == null
        ? vocabulary.nullValue()
        : Optional.of(spelling.of(part.value(), part.type()));
  }

  private StringBuilder newLine(int depth, StringBuilder out) {
    return indents() ? out.append('\n').append(indent.repeat(depth)) : out;
  }

  private String checked(String name) {
    if (validatesNames && !validNames.contains(name)) {
      if (!NAME.matcher(name).matches()) {
        throw Condition.INVALID_COLUMN_NAME_AS_PATH.error(
            "%s cannot be the name of an XML element or attribute. Rename the column, field or"
                + " key.",
            Names.quote(name));
      }
      if (validNames.size() < TextLimits.MAX_COLUMNS) {
        validNames.add(name);
      }
    }
    return name;
  }
}
