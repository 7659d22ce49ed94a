package dev.sluice.formats.xml;

import dev.sluice.api.option.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How the parts of an element are named as fields, and how their text is taken. */
record XmlVocabulary(
    String attributePrefix, String valueTag, Optional<String> nullValue, boolean trims) {
  static XmlVocabulary of(Options options) {
    return new XmlVocabulary(
        options.get(XmlOptions.ATTRIBUTE_PREFIX),
        options.get(XmlOptions.VALUE_TAG),
        options.stated(XmlOptions.NULL_VALUE),
        options.get(XmlOptions.TRIM));
  }

  /** The text as a value, or null if it stands for NULL. */
  @Nullable String value(String text) {
    String value = trims ? text.trim() : text;
    return value.equals(nullValue.orElse(null)) ? null : value;
  }

  /** The attributes, texts and children of an element, each as an element with a field's name. */
  List<XmlElement> parts(XmlElement element) {
    List<XmlElement> parts = new ArrayList<>();
    element.attributes().forEach((name, value) -> parts.add(leaf(attributePrefix + name, value)));
    element.values().forEach(value -> parts.add(leaf(valueTag, value)));
    parts.addAll(element.children());
    return parts;
  }

  private static XmlElement leaf(String name, String text) {
    return new XmlElement(name, Map.of(), List.of(), List.of(text));
  }
}
