package dev.sluice.engine.duckdb.function.document;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpression;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathFactoryConfigurationException;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** One XPath expression, for one thread. It reads nothing but the text that it is given. */
final class XPathQuery {
  private static final int MAX_DEPTH = 1000;

  private final String path;
  private final DocumentBuilder documents;
  private final XPathExpression expression;

  XPathQuery(String path) {
    this.path = path;
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setAttribute("jdk.xml.maxElementDepth", Integer.toString(MAX_DEPTH));
      this.documents = factory.newDocumentBuilder();
      // Without a handler of its own, the parser prints each fault to standard error.
      documents.setErrorHandler(new DefaultHandler());
      XPathFactory paths = XPathFactory.newDefaultInstance();
      paths.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      this.expression = paths.newXPath().compile(path);
    } catch (ParserConfigurationException | XPathFactoryConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a standard feature", e);
    } catch (XPathExpressionException e) {
      throw invalidPath(e);
    }
  }

  /** The result, as the class that {@code XPathConstants} names for its kind. */
  Object evaluate(String xml, QName kind) {
    try {
      return expression.evaluate(documents.parse(new InputSource(new StringReader(xml))), kind);
    } catch (SAXException | IOException e) {
      throw Condition.MALFORMED_RECORD_IN_PARSING
          .error("The text is not valid XML: %s", e.getMessage())
          .causedBy(e);
    } catch (XPathExpressionException e) {
      throw invalidPath(e);
    }
  }

  private SluiceException invalidPath(XPathExpressionException failure) {
    String reason = Objects.requireNonNullElse(failure.getCause(), failure).getMessage();
    return Condition.INVALID_PARAMETER_VALUE
        .error("The XPath '%s' cannot be applied: %s", path, reason)
        .causedBy(failure);
  }
}
