package dev.sluice.suite.tableau;

import static dev.sluice.suite.tableau.Taco.DIALECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sluice.suite.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.w3c.dom.Element;

/** Runs each formula of the dialect's functions, and holds it to its type and to known values. */
class TableauFunctionsIT extends WithSession {
  private static final String NUMBERS =
      "(SELECT x, 3 - 2 * x AS y FROM VALUES 1, 2, 2, 7, NULL AS t(x))";

  /** Tableau passes an integer for a real, and a date for a datetime. */
  private static final Map<String, List<String>> SAMPLES =
      Map.of(
          "bool", List.of("true"),
          "int", List.of("2", "2L"),
          "real", List.of("0.5D", "0.5", "1L"),
          "str", List.of("'(a)'"),
          "date", List.of("DATE '2024-02-29'"),
          "datetime",
              List.of(
                  "TIMESTAMP '2024-02-29 01:02:03'",
                  "TIMESTAMP_NTZ '2024-02-29 01:02:03'",
                  "DATE '2024-02-29'"));

  private static final Map<String, Set<String>> ACCEPTED_AS =
      Map.of("real", Set.of("real", "int"), "datetime", Set.of("datetime", "date"));

  private record Formula(Element element) {
    static Stream<Formula> all() {
      return Taco.all(DIALECT, "function").stream().map(Formula::new);
    }

    String name() {
      return element.getAttribute("name");
    }

    List<String> types() {
      return Taco.attributes(element, "argument", "type");
    }

    boolean isAggregate() {
      return element.getAttribute("group").equals("aggregate");
    }

    /** Arguments are columns, so that nothing is folded, unless Tableau would write a constant. */
    String query(String tag, List<String> arguments, String source) {
      List<String> names = new ArrayList<>();
      StringBuilder columns = new StringBuilder("SELECT 0");
      for (String argument : arguments) {
        String name = "c" + names.size();
        columns.append(", ").append(argument).append(" AS ").append(name);
        names.add(types().get(names.size()).startsWith("local") ? argument : name);
      }
      return "SELECT %s FROM (%s FROM %s)"
          .formatted(Taco.expand(Taco.one(element, tag).getTextContent(), names), columns, source);
    }
  }

  @TestFactory
  Stream<DynamicTest> everyFormulaGivesItsTypeForEachKindOfArgument() {
    return Formula.all()
        .map(
            formula ->
                DynamicTest.dynamicTest(formula.name() + formula.types(), () -> run(formula)));
  }

  @TestFactory
  Stream<DynamicTest> callsGiveWhatTableauExpects() throws IOException {
    return calls().stream()
        .map(call -> DynamicTest.dynamicTest(call.toString(), () -> check(call)));
  }

  @Test
  void everyFunctionHasACallOfEachLength() throws IOException {
    assertThat(calls().stream().map(call -> call.get(0) + "/" + (call.size() - 2)))
        .containsAll(
            Formula.all()
                .filter(formula -> !Set.of("NOW", "TODAY").contains(formula.name()))
                .map(formula -> formula.name() + "/" + formula.types().size())
                .toList());
  }

  @Test
  void splitCountsFromEitherEnd() throws SQLException {
    List<Element> formulas = Taco.all(Taco.one(DIALECT, "native-split-function"), "formula");
    String left = Taco.expand(formulas.get(0).getTextContent(), List.of("'a.b.c.d'", "'.'", "2"));
    String right = Taco.expand(formulas.get(1).getTextContent(), List.of("'a.b.c.d'", "'.'", "-2"));
    assertThat(column("SELECT concat(%s, %s)".formatted(left, right))).containsExactly("bc");
  }

  private void run(Formula formula) throws SQLException {
    Set<List<String>> choices = new LinkedHashSet<>();
    for (int choice = 0; choice < 3; choice++) {
      List<String> arguments = new ArrayList<>();
      for (String type : formula.types()) {
        List<String> samples = SAMPLES.getOrDefault(type, List.of("1"));
        arguments.add(samples.get(choice % samples.size()));
      }
      choices.add(arguments);
    }
    String declared = formula.element().getAttribute("return-type");
    for (List<String> arguments : choices) {
      String query = formula.query("formula", arguments, "range(1)");
      List<String> values = column(query);
      assertThat(values).as(query).hasSize(1);
      assertThat(typesOf(query).get(0))
          .as(query)
          .isIn(ACCEPTED_AS.getOrDefault(declared, Set.of(declared)));
      if (formula.isAggregate()) {
        assertSame(
            column(formula.query("unagg-formula", arguments, "range(1)")).get(0), values.get(0));
      }
    }
  }

  private void check(List<String> call) throws SQLException {
    List<String> arguments = call.subList(1, call.size() - 1);
    List<String> types =
        arguments.isEmpty()
            ? List.of()
            : typesOf("SELECT " + String.join(", ", arguments) + " FROM " + NUMBERS);
    Formula formula =
        Formula.all()
            .filter(known -> known.name().equals(call.get(0)))
            .filter(
                known ->
                    known.types().stream()
                        .map(type -> type.replace("local", ""))
                        .toList()
                        .equals(types))
            .findFirst()
            .orElseThrow();
    String source = formula.isAggregate() ? NUMBERS : "range(1)";
    assertSame(
        column(formula.query("formula", arguments, source)).get(0),
        call.get(call.size() - 1).replace("\"", ""));
  }

  private static void assertSame(String actual, String expected) {
    if (expected.matches("-?\\d+(\\.\\d+)?")) {
      assertThat(Double.parseDouble(actual))
          .isCloseTo(Double.parseDouble(expected), withinPercentage(1e-7));
    } else {
      assertThat(actual).isEqualTo(expected);
    }
  }

  /** Tableau's types of a query's columns. */
  private List<String> typesOf(String query) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      ResultSetMetaData columns = statement.getMetaData();
      List<String> types = new ArrayList<>();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        types.add(
            switch (columns.getColumnType(column)) {
              case Types.BOOLEAN -> "bool";
              case Types.INTEGER, Types.BIGINT -> "int";
              case Types.DOUBLE, Types.DECIMAL -> "real";
              case Types.VARCHAR -> "str";
              case Types.DATE -> "date";
              case Types.TIMESTAMP -> "datetime";
              default -> columns.getColumnTypeName(column);
            });
      }
      return types;
    }
  }

  private static List<List<String>> calls() throws IOException {
    return Files.readAllLines(
            Project.ROOT.resolve("tests/suite/src/test/resources/tableau/calls.txt"))
        .stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> List.of(line.split("; ")))
        .toList();
  }
}
