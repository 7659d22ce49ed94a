package dev.sluice.suite.tableau;

import static dev.sluice.suite.tableau.Taco.DIALECT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.suite.harness.TestServer;
import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mozilla.javascript.Context;
import org.w3c.dom.Element;

/** The connector's dialog, its scripts, and the dialect's clauses and literals. */
class TableauConnectorIT extends WithSession {
  private static final Element RESOLVER = Taco.part("connection-resolver");

  @Test
  void theFilesAgreeOnTheirNamesAndOnTheRelease() {
    assertThat(Stream.of(Taco.MANIFEST, RESOLVER, DIALECT).map(file -> file.getAttribute("class")))
        .containsOnly("sluice");
    assertThat(Taco.MANIFEST.getAttribute("plugin-version")).isEqualTo(Protocol.RELEASE);
    assertThat(Taco.all(RESOLVER, "attr").stream().map(Element::getTextContent))
        .containsExactlyElementsOf(
            Taco.attributes(Taco.part("connection-fields"), "field", "name"));
    assertThat(Taco.attributes(Taco.part("connection-metadata"), "schema", "enabled"))
        .containsExactly("true");
  }

  @Test
  void theScriptsMakeAUrlAndPropertiesThatConnect() throws Exception {
    int port = URI.create(TestServer.shared().url().substring("jdbc:".length())).getPort();
    String plain =
        "{server: '127.0.0.1', port: '%d', authentication: 'auth-none', sslmode: ''}"
            .formatted(port);
    Properties properties = new Properties();
    call("connection-properties", plain)
        .properties()
        .forEach(entry -> properties.setProperty(entry.getKey(), entry.getValue().asText()));
    try (Connection made =
        DriverManager.getConnection(
            call("connection-builder", plain).get(0).asText(), properties)) {
      assertThat(made.isValid(0)).isTrue();
    }

    String secure =
        "{server: 'db', port: '1', authentication: 'auth-user-pass', username: 'ann', password:"
            + " 'a&b', sslmode: 'require'}";
    assertThat(call("connection-builder", secure)).hasToString("[\"jdbc:sluice://db:1\"]");
    assertThat(call("connection-properties", secure))
        .hasToString("{\"ssl\":\"true\",\"user\":\"ann\",\"password\":\"a&b\"}");
  }

  @Test
  void theClausesMakeAQueryInTheirOrder() throws SQLException {
    String quote = format("id-quotes", "value");
    Map<String, String> content =
        Map.of(
            "Select", "id % 5 AS " + quote + "none:id:ok" + quote,
            "From", "range(12)",
            "Where", "id IS DISTINCT FROM 0",
            "Group", "1",
            "Having", "count(*) = 2",
            "OrderBy", "1 DESC NULLS LAST",
            "Top", "3");
    String query =
        Taco.all(Taco.one(DIALECT, "format-select"), "part").stream()
            .map(
                part ->
                    Taco.expand(
                        part.getAttribute("value"),
                        List.of(content.get(part.getAttribute("name")))))
            .collect(Collectors.joining("\n"));
    assertThat(column(query)).containsExactly("4", "3", "2");

    List<String> counts = new ArrayList<>();
    for (String join : Taco.attributes(Taco.one(DIALECT, "supported-joins"), "part", "value")) {
      String condition = join.startsWith("CROSS") ? "" : " ON a.id = b.id";
      counts.addAll(
          column("SELECT count(*) FROM range(2) a " + join + " range(1, 4) b" + condition));
    }
    assertThat(counts).containsExactly("1", "2", "3", "4", "6");
  }

  @Test
  void literalsHaveTheirValuesAndTypes() throws SQLException {
    assertThat(
            column(
                "SELECT concat_ws(' ', %s, %s, %s, %s) WHERE %s AND NOT %s"
                    .formatted(
                        moment("format-date-literal"),
                        moment("format-datetime-literal"),
                        format("format-true", "literal"),
                        format("format-false", "literal"),
                        format("format-true", "predicate"),
                        format("format-false", "predicate"))))
        .containsExactly("2024-02-29 2024-02-29 13:02:03.456 true false");
    List<String> nulls = Taco.attributes(Taco.one(DIALECT, "format-null"), "local-type", "value");
    assertThat(column("SELECT typeof(struct(" + String.join(", ", nulls) + "))"))
        .containsExactly(
            "struct<col1:boolean,col2:bigint,col3:double,col4:string,col5:date,col6:timestamp>");
  }

  private static String format(String tag, String attribute) {
    return Taco.one(DIALECT, tag).getAttribute(attribute);
  }

  private static String moment(String tag) {
    String text =
        DateTimeFormatter.ofPattern(format(tag, "format"))
            .format(LocalDateTime.parse("2024-02-29T13:02:03.456"));
    return Taco.expand(format(tag, "formula"), List.of(text));
  }

  /** Calls one of the resolver's scripts with what the dialog holds. */
  private static JsonNode call(String role, String attributes) throws IOException {
    String script = Taco.read(Taco.one(Taco.one(RESOLVER, role), "script").getAttribute("file"));
    try (Context context = Context.enter()) {
      Object json =
          context.evaluateString(
              context.initSafeStandardObjects(),
              "JSON.stringify(" + script + "(" + attributes + "))",
              role,
              1,
              null);
      return new ObjectMapper().readTree(json.toString());
    }
  }
}
