package dev.sluice.formats.xml;

import java.util.List;
import java.util.Map;

/**
 * An element of one row, with all that it holds.
 *
 * @param texts what stands before, between and after the children: one more than there are of those
 */
record XmlElement(
    String name, Map<String, String> attributes, List<XmlElement> children, List<String> texts) {
  /** The pieces of text that are more than the layout between children. */
  List<String> values() {
    return texts.stream().filter(text -> !text.isBlank()).toList();
  }

  /** The text of an element without children, and else its content as XML. */
  String content() {
    return children.isEmpty() ? texts.get(0) : appendContent(new StringBuilder()).toString();
  }

  String markup() {
    return appendMarkup(new StringBuilder()).toString();
  }

  private StringBuilder appendMarkup(StringBuilder out) {
    out.append('<').append(name);
    attributes.forEach(
        (attribute, value) ->
            out.append(' ')
                .append(attribute)
                .append("=\"")
                .append(XmlEscapes.attribute(value))
                .append('"'));
    return appendContent(out.append('>')).append("</").append(name).append('>');
  }

  private StringBuilder appendContent(StringBuilder out) {
    for (int index = 0; index < children.size(); index++) {
      children.get(index).appendMarkup(out.append(XmlEscapes.text(texts.get(index))));
    }
    return out.append(XmlEscapes.text(texts.get(children.size())));
  }
}
