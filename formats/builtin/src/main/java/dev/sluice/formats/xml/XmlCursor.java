package dev.sluice.formats.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.sluice.api.option.Options;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.textual.TextLimits;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;

/** Walks the elements of a document. A fault of syntax is an {@link IOException} with its line. */
final class XmlCursor {
  private static final XMLInputFactory PARSERS = parsers();

  private final XMLStreamReader parser;
  private final boolean dropsPrefixes;
  private final boolean dropsAttributes;
  private int depth;
  private int elementsInRow;

  XmlCursor(Reader text, Options options) throws IOException {
    this.dropsPrefixes = options.get(XmlOptions.IGNORE_NAMESPACE);
    this.dropsAttributes = options.get(XmlOptions.EXCLUDE_ATTRIBUTES);
    PushbackReader trimmed = new PushbackReader(text);
    // Only the first character may start a declaration, but templates often leave a blank line.
    int first = trimmed.read();
    while (first >= 0 && first <= ' ') {
      first = trimmed.read();
    }
    if (first >= 0) {
      trimmed.unread(first);
    }
    try {
      this.parser = PARSERS.createXMLStreamReader(trimmed);
    } catch (XMLStreamException e) {
      throw failure(e);
    }
  }

  /** Moves to the start of the next element, and returns false at the end. */
  boolean next() throws IOException {
    try {
      while (parser.hasNext()) {
        int event = parser.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          depth++;
          return true;
        }
        depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      }
      return false;
    } catch (XMLStreamException e) {
      throw failure(e);
    }
  }

  String name() {
    return local(parser.getLocalName());
  }

  /** Whether the element has this name, with or without the prefix that options drop. */
  boolean isNamed(String name) {
    return parser.getLocalName().equals(name) || name().equals(name);
  }

  /** The number of elements around this one. */
  int depth() {
    return depth - 1;
  }

  boolean hasAttributes() {
    return parser.getAttributeCount() > 0;
  }

  int line() {
    return parser.getLocation().getLineNumber();
  }

  /** Reads the element at the cursor, up to its end. */
  XmlElement read() throws IOException {
    try {
      depth--;
      elementsInRow = 0;
      return element(1);
    } catch (XMLStreamException e) {
      throw failure(e);
    }
  }

  private XmlElement element(int nesting) throws XMLStreamException, IOException {
    FileLimits.checkNesting(nesting);
    if (++elementsInRow > TextLimits.MAX_XML_ELEMENTS) {
      throw new IOException(
          "A row has more than the limit of %d elements. Check the option `rowTag`."
              .formatted(TextLimits.MAX_XML_ELEMENTS));
    }
    String name = name();
    Map<String, String> attributes = dropsAttributes || !hasAttributes() ? Map.of() : attributes();
    List<XmlElement> children = new ArrayList<>();
    List<String> texts = new ArrayList<>(1);
    StringBuilder text = new StringBuilder();
    for (int event = parser.next();
        event != XMLStreamConstants.END_ELEMENT;
        event = parser.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        texts.add(text.toString());
        text.setLength(0);
        children.add(element(nesting + 1));
      } else if (parser.isCharacters() || event == XMLStreamConstants.CDATA) {
        text.append(parser.getText());
      }
    }
    texts.add(text.toString());
    return new XmlElement(name, attributes, children, texts);
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int index = 0; index < parser.getAttributeCount(); index++) {
      attributes.put(local(parser.getAttributeLocalName(index)), parser.getAttributeValue(index));
    }
    return attributes;
  }

  private String local(String name) {
    return dropsPrefixes ? name.substring(name.lastIndexOf(':') + 1) : name;
  }

  private static IOException failure(XMLStreamException cause) {
    if (cause.getCause() instanceof IOException failure) {
      return failure;
    }
    String place =
        cause.getLocation() == null ? "" : " on line " + cause.getLocation().getLineNumber();
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new IOException("The XML is damaged or cut short%s: %s".formatted(place, reason), cause);
  }

  private static XMLInputFactory parsers() {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(
        WstxInputProperties.P_INPUT_PARSING_MODE, WstxInputProperties.PARSING_MODE_DOCUMENTS);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, TextLimits.MAX_COLUMNS);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, TextLimits.MAX_RECORD_BYTES);
    return factory;
  }
}
