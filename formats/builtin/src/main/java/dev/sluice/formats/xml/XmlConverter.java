package dev.sluice.formats.xml;

import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.textual.Excerpt;
import dev.sluice.formats.textual.TextValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads elements as values of one type. What does not fit is NULL. Safe for many threads. */
final class XmlConverter {
  private final Field field;
  private final XmlVocabulary vocabulary;
  private final TextValues values;
  private final List<XmlConverter> children;
  private final Map<String, Integer> positions = new HashMap<>();
  private final @Nullable Integer wildcard;

  XmlConverter(Field field, Options options, TextValues values) {
    this.field = field;
    this.vocabulary = XmlVocabulary.of(options);
    this.values = values;
    List<Field> parts = List.of();
    if (field.type() instanceof StructType struct) {
      parts = struct.fields();
      IntStream.range(0, struct.size())
          .forEach(index -> positions.put(Names.fold(struct.field(index).name()), index));
    } else if (field.type() instanceof ArrayType array) {
      parts = List.of(field.withType(array.element()));
    } else if (field.type() instanceof MapType map) {
      parts = List.of(field.withType(map.value()));
    }
    this.children = parts.stream().map(part -> new XmlConverter(part, options, values)).toList();
    this.wildcard = positions.get(Names.fold(options.get(XmlOptions.WILDCARD)));
  }

  /** The fields of a struct. Each value that does not fit is described in {@code faults}. */
  List<?> struct(XmlElement element, List<String> faults) {
    List<List<XmlElement>> groups = new ArrayList<>();
    children.forEach(child -> groups.add(new ArrayList<>(1)));
    List<XmlElement> parts = vocabulary.parts(element);
    int firstChild = parts.size() - element.children().size();
    for (int index = 0; index < parts.size(); index++) {
      Integer position =
          positions.getOrDefault(
              Names.fold(parts.get(index).name()), index < firstChild ? null : wildcard);
      if (position != null) {
        groups.get(position).add(parts.get(index));
      }
    }
    return IntStream.range(0, children.size())
        .mapToObj(index -> children.get(index).ofAll(groups.get(index), faults))
        .toList();
  }

  /** The value of the elements of one name: an array of them all, or else the last. */
  private @Nullable Object ofAll(List<XmlElement> elements, List<String> faults) {
    if (elements.isEmpty()) {
      return null;
    }
    return field.type() instanceof ArrayType
        ? array(elements, faults)
        : of(elements.get(elements.size() - 1), faults);
  }

  /** As in Spark, a scalar that does not fit is left out of its array. */
  private List<?> array(List<XmlElement> elements, List<String> faults) {
    List<@Nullable Object> array = new ArrayList<>();
    for (XmlElement element : elements) {
      int faultsBefore = faults.size();
      Object value = children.get(0).of(element, faults);
      if (value != null || faults.size() == faultsBefore) {
        array.add(value);
      }
    }
    return array;
  }

  private @Nullable Object of(XmlElement element, List<String> faults) {
    DataType type = field.type();
    if (!type.isNested()) {
      return scalar(element, faults);
    }
    boolean isLeaf = element.attributes().isEmpty() && element.children().isEmpty();
    if (isLeaf && vocabulary.value(element.content()) == null) {
      return null;
    }
    if (type instanceof ArrayType) {
      return array(element.children(), faults);
    }
    return type instanceof MapType ? map(element, faults) : struct(element, faults);
  }

  private @Nullable MapValue map(XmlElement element, List<String> faults) {
    Map<Object, List<XmlElement>> groups =
        vocabulary.parts(element).stream()
            .collect(
                Collectors.groupingBy(XmlElement::name, LinkedHashMap::new, Collectors.toList()));
    List<@Nullable Object> entries = new ArrayList<>();
    groups.values().forEach(group -> entries.add(children.get(0).ofAll(group, faults)));
    return groups.isEmpty() ? null : new MapValue(List.copyOf(groups.keySet()), entries);
  }

  private @Nullable Object scalar(XmlElement element, List<String> faults) {
    String text = vocabulary.value(element.content());
    DataType type = field.type();
    if (text == null || type.kind() == TypeKind.STRING) {
      return text;
    }
    if (text.isBlank()) {
      return null;
    }
    Object value = values.parse(spelledPlainly(text), type);
    if (value == null) {
      faults.add(Excerpt.misfit(text, field));
    }
    return value;
  }

  private String spelledPlainly(String text) {
    if (field.type().kind() == TypeKind.BOOLEAN && (text.equals("0") || text.equals("1"))) {
      return Boolean.toString(text.equals("1"));
    }
    return field.type().isFloatingPoint() ? text.replaceAll(",(?=\\d{3})", "") : text;
  }
}
