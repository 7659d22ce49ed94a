package dev.sluice.engine.duckdb.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the reference page equal to the declarations. {@code -Dupdate=true} rewrites it. */
class FunctionReferenceTest {
  private static final Path PAGE = Path.of("../../docs/functions.md");

  private static final String INTRODUCTION =
      """
      # Functions

      These are Spark's functions and operators, with Spark's result types, values and error conditions.
      Brackets mark optional parameters. Unless its line says otherwise, a scalar function gives NULL for a
      NULL argument, and an aggregate skips NULLs. Regular expressions are Java's.

      With `spark.sql.ansi.enabled` set to `false`, integers wrap around, and a zero divisor, a decimal
      overflow or a malformed text gives NULL instead of an error.

      A few answers are not fixed by SQL, and may differ from those that Spark happens to give:

      | Functions | Here |
      |---|---|
      | `percentile_approx` | Exact. Spark's is exact only up to about half of `accuracy` rows |
      | `percentile_disc`, `percentile_approx` | Where fraction × rows is whole, that is the rank. Spark can take the next value, as 0.07 × 100 is a little over 7 in doubles |
      | `approx_count_distinct` | Spark's estimate, except between about 1,250 and 2,560 values (at the default `relativeSD`), where it is near it |
      | `first`, `last`, `any_value`, `collect_list`, `listagg`, ties of `min_by` and `max_by` | Follow the order in which rows arrive. All but the ties follow the `ORDER BY` of a subquery |
      | `collect_set`, ties of `mode` | The set is sorted, and the least value wins |
      | Sums and statistics of `DOUBLE` | The last digits depend on the order of addition |
      | `array_sort` with a comparator | The same order, but each pair of elements is compared, which is slow beyond some thousands |
      | `rand(seed)` and its kin, `monotonically_increasing_id` | What Spark gives if all rows are in one partition. That part of the query runs on one thread |
      | Casts of `BINARY` to `STRING` | Bytes that are not UTF-8 become U+FFFD, where Spark keeps them |

      Besides those below, there are `grouping(key)` and `grouping_id([key...])` for grouping sets, and
      `input_file_name()` for the file that a row comes from.

      This page is generated from the declarations by `FunctionReferenceTest`.
      """;

  @Test
  void pageIsCurrent() throws IOException {
    String page =
        INTRODUCTION
            + BuiltinFunctions.FAMILIES.stream()
                .map(FunctionReferenceTest::section)
                .collect(Collectors.joining())
            + refusals();
    if (Boolean.getBoolean("update")) {
      Files.writeString(PAGE, page);
    }
    assertThat(PAGE)
        .as("Run this test with -Dupdate=true")
        .content(StandardCharsets.UTF_8)
        .isEqualToNormalizingNewlines(page);
  }

  @Test
  void overloadsOfOneNameAreOfOneKind() {
    assertThat(BuiltinFunctions.FAMILIES.stream().flatMap(family -> family.declarations().stream()))
        .filteredOn(declaration -> !declaration.doc().isEmpty())
        .allSatisfy(
            declaration ->
                assertThat(declaration.names())
                    .allSatisfy(
                        name ->
                            assertThat(BuiltinFunctions.CATALOG.kind(name))
                                .contains(declaration.kind())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reflect",
        "java_method",
        "parse_json",
        "is_variant_null",
        "make_time",
        "hll_sketch_agg",
        "st_srid",
        "collate"
      })
  void refusesByName(String name) {
    assertThatThrownBy(() -> BuiltinFunctions.CATALOG.kind(name))
        .hasMessageContainingAll("[UNSUPPORTED_FEATURE]", name);
  }

  private static String section(Family family) {
    return family.declarations().stream()
        .filter(declaration -> !declaration.doc().isEmpty())
        .sorted(Comparator.comparing(Declaration::name))
        .map(FunctionReferenceTest::line)
        .distinct()
        .collect(
            Collectors.joining(
                "", "\n## " + family.title() + "\n\n| Call | Result |\n|---|---|\n", ""));
  }

  private static String line(Declaration declaration) {
    String aliases =
        declaration.names().stream()
            .skip(1)
            .map(name -> ", `" + name + "`")
            .collect(Collectors.joining());
    return Stream.of("`" + call(declaration) + "`" + aliases, declaration.doc())
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String call(Declaration declaration) {
    List<String> parameters =
        declaration.signature().parameters().stream().map(Signature.Parameter::name).toList();
    String name = declaration.name();
    if (!Character.isLetter(name.charAt(0)) || Set.of("and", "or", "div").contains(name)) {
      return parameters.size() == 1
          ? name + parameters.get(0)
          : String.join(" " + name + " ", parameters);
    }
    return name + "(" + declaration.signature() + ")";
  }

  private static String refusals() {
    String heading =
        """

        ## Not supported

        A call fails with `UNSUPPORTED_FEATURE` if the function is one for:

        """;
    return Refusals.GROUPS.stream()
        .map(group -> "- " + group.description() + "\n")
        .collect(Collectors.joining("", heading, ""));
  }
}
