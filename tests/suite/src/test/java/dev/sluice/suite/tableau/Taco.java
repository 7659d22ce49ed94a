package dev.sluice.suite.tableau;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.suite.harness.Project;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The files of the connector, each reached through the one that names it. */
final class Taco {
  static final Element MANIFEST = parse("manifest.xml");
  static final Element DIALECT = part("dialect");

  private static final Pattern MARKER = Pattern.compile("%(\\d)");

  private Taco() {}

  static Element part(String tag) {
    return parse(one(MANIFEST, tag).getAttribute("file"));
  }

  static String read(String name) {
    try (ZipFile taco =
        new ZipFile(Project.ROOT.resolve("driver/tableau/target/sluice.taco").toFile())) {
      return new String(taco.getInputStream(taco.getEntry(name)).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Element> all(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(at -> (Element) nodes.item(at)).toList();
  }

  static Element one(Element parent, String tag) {
    return all(parent, tag).get(0);
  }

  static List<String> attributes(Element parent, String tag, String attribute) {
    return all(parent, tag).stream().map(element -> element.getAttribute(attribute)).toList();
  }

  /** The template with its arguments in place of %1, %2 and so on. */
  static String expand(String template, List<String> arguments) {
    return MARKER
        .matcher(template)
        .replaceAll(
            marker ->
                Matcher.quoteReplacement(arguments.get(Integer.parseInt(marker.group(1)) - 1)));
  }

  private static Element parse(String name) {
    try {
      return DocumentBuilderFactory.newDefaultInstance()
          .newDocumentBuilder()
          .parse(new InputSource(new StringReader(read(name))))
          .getDocumentElement();
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("Cannot parse " + name, e);
    }
  }
}
