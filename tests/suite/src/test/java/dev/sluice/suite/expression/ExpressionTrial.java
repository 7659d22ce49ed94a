package dev.sluice.suite.expression;

import static java.util.stream.Collectors.joining;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.SqlSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Asks Sluice and Spark for the same generated expressions. They agree if both give the same values
 * and type, or both raise an error.
 */
public final class ExpressionTrial {
  private static final List<String> ZONES = List.of("UTC", "America/New_York", "Asia/Kolkata");
  private static final int ONE_LENIENT_IN = 4;
  private static final String EXCLUDED_RULES = "spark.sql.optimizer.excludedRules";
  private static final String EARLY_EVALUATION =
      "org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation";
  private static final List<Integer> ALL_ROWS = IntStream.range(0, Grammar.ROWS).boxed().toList();

  /**
   * What a run found.
   *
   * @param withValues the expressions to which Spark gave values rather than an error
   * @param differences each reduced to its smallest part that differs
   */
  public record Findings(int withValues, List<String> differences) {}

  private final SqlSession sluice;
  private final SqlSession spark;

  public ExpressionTrial(SqlSession sluice, SqlSession spark) {
    this.sluice = sluice;
    this.spark = spark;
  }

  public Findings run(long seed, int count) {
    Random random = new Random(seed);
    Grammar grammar = new Grammar(random);
    List<String> differences = new ArrayList<>();
    int withValues = 0;
    for (int i = 0; i < count; i++) {
      String[] settings = {
        "SET TIME ZONE '" + ZONES.get(random.nextInt(ZONES.size())) + "'",
        "SET spark.sql.ansi.enabled = " + (random.nextInt(ONE_LENIENT_IN) > 0)
      };
      sluice.run(settings);
      spark.run(settings);
      Term term = grammar.next();
      String sql = query(term, ALL_ROWS);
      Answer expected = spark.ask(sql);
      withValues += expected instanceof Answer.Rows ? 1 : 0;
      difference(sql, expected)
          .ifPresent(
              whole ->
                  differences.add(
                      String.join("; ", settings) + ";\n" + smallest(term).orElse(whole)));
    }
    return new Findings(withValues, differences);
  }

  /** The first part of the term, innermost first, that differs: on one row if one is enough. */
  private Optional<String> smallest(Term term) {
    for (Term part : term.walk().filter(Term.Sequence.class::isInstance).toList()) {
      Optional<String> onAllRows = difference(query(part, ALL_ROWS));
      if (onAllRows.isPresent()) {
        return ALL_ROWS.stream()
            .flatMap(row -> difference(query(part, List.of(row))).stream())
            .findFirst()
            .or(() -> onAllRows);
      }
    }
    return Optional.empty();
  }

  private Optional<String> difference(String sql) {
    return difference(sql, spark.ask(sql));
  }

  private Optional<String> difference(String sql, Answer expected) {
    Answer actual = sluice.ask(sql);
    return agree(sql, expected, actual) || agree(sql, asOnTable(sql), actual)
        ? Optional.empty()
        : Optional.of(
            "%s;\n  spark:  %s\n  sluice: %s".formatted(sql, oneLine(expected), oneLine(actual)));
  }

  /**
   * Spark computes over VALUES before it simplifies, and over a table afterwards. The answers can
   * differ, as when it drops an operand that would fail from beside a NULL.
   */
  private Answer asOnTable(String sql) {
    spark.run("SET " + EXCLUDED_RULES + " = " + EARLY_EVALUATION);
    try {
      return spark.ask(sql);
    } finally {
      spark.run("RESET " + EXCLUDED_RULES);
    }
  }

  private static boolean agree(String sql, Answer expected, Answer actual) {
    return (expected instanceof Answer.Rows wanted && actual instanceof Answer.Rows got)
        ? Agreement.difference(sql, wanted, got).isEmpty()
        : (expected instanceof Answer.Failure
            && actual instanceof Answer.Failure failure
            && !failure.isInternal());
  }

  private static String query(Term term, List<Integer> rows) {
    List<Term.Input> inputs =
        term.walk().filter(Term.Input.class::isInstance).map(Term.Input.class::cast).toList();
    String values =
        rows.stream()
            .map(
                row ->
                    "("
                        + row
                        + inputs.stream().map(input -> ", " + typed(input, row)).collect(joining())
                        + ")")
            .collect(joining(", "));
    String names = inputs.stream().map(input -> ", " + input.name()).collect(joining());
    return "SELECT n, %s AS v FROM VALUES %s AS t(n%s)".formatted(term.sql(), values, names);
  }

  /** Only a decimal literal has another type than its pool. */
  private static String typed(Term.Input input, int row) {
    String value = input.values().get(row);
    return input.type().startsWith("DECIMAL")
        ? "CAST(%s AS %s)".formatted(value, input.type())
        : value;
  }

  private static String oneLine(Answer answer) {
    return answer instanceof Answer.Rows rows
        ? rows.types().get(1) + " " + Agreement.sorted(rows.rows())
        : answer.toString();
  }
}
