package dev.sluice.engine.duckdb.function.document;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.xml.namespace.QName;
import javax.xml.xpath.XPathConstants;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.NodeList;

/** The {@code xpath} functions. Each gives NULL for an empty document or path. */
final class XPathFunctions {
  private XPathFunctions() {}

  static void declare(Family functions) {
    declare(
        functions
            .scalar("xpath")
            .doc("The values of the text nodes or attributes that a path selects."),
        new ArrayType(Primitive.STRING),
        XPathConstants.NODESET,
        nodes -> values((NodeList) nodes));
    declare(
        functions.scalar("xpath_boolean").doc("Whether a path is true, or selects a node."),
        Primitive.BOOLEAN,
        XPathConstants.BOOLEAN,
        Function.identity());
    declare(
        functions.scalar("xpath_string").doc("The text of the first node that a path selects."),
        Primitive.STRING,
        XPathConstants.STRING,
        Function.identity());
    number(functions.scalar("xpath_short"), Primitive.SMALLINT, Double::shortValue);
    number(functions.scalar("xpath_int"), Primitive.INT, Double::intValue);
    number(functions.scalar("xpath_long"), Primitive.BIGINT, Double::longValue);
    number(functions.scalar("xpath_float"), Primitive.FLOAT, Double::floatValue);
    number(functions.scalar("xpath_double", "xpath_number"), Primitive.DOUBLE, Double::doubleValue);
  }

  private static void number(Declaration function, DataType type, Function<Double, Object> narrow) {
    String doc =
        "The value of a path as %s, or %s if it is no number."
            .formatted(type.sql(), type.isIntegral() ? "0" : "NaN");
    declare(function.doc(doc), type, XPathConstants.NUMBER, value -> narrow.apply((Double) value));
  }

  private static void declare(
      Declaration function, DataType type, QName kind, Function<Object, Object> convert) {
    function
        .arg("xml", Primitive.STRING)
        .arg("path", Primitive.STRING)
        .constant(1)
        .returns(type)
        .sql(
            call -> {
              String path = (String) call.literal(1).orElse("");
              ThreadLocal<XPathQuery> queries = ThreadLocal.withInitial(() -> new XPathQuery(path));
              return call.only(0)
                  .java(
                      Declaration.strict(
                          StrictKernels.of(
                              String.class,
                              xml ->
                                  xml.isEmpty() || path.isEmpty()
                                      ? null
                                      : convert.apply(queries.get().evaluate(xml, kind)))));
            });
  }

  private static List<@Nullable String> values(NodeList nodes) {
    return IntStream.range(0, nodes.getLength())
        .<@Nullable String>mapToObj(index -> nodes.item(index).getNodeValue())
        .toList();
  }
}
