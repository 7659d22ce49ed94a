package dev.sluice.suite.expression;

import dev.sluice.suite.harness.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Draws expressions from the rules and values in the resource folder {@code expressions}. */
final class Grammar {
  static final int ROWS = 3;

  private static final Path FOLDER =
      Project.ROOT.resolve("tests/suite/src/test/resources/expressions");
  private static final Pattern SYMBOL = Pattern.compile("\\{([A-Za-z+]+)}");
  private static final String SEPARATOR = " {2}";
  private static final String ANY_TYPE = "T";
  private static final int MOST_LEVELS = 3;
  private static final double SHARE_OF_NULLS = 0.08;
  private static final double SHARE_OF_LITERALS = 0.3;
  private static final double SHARE_OF_EARLY_LEAVES = 0.25;

  private record Pool(String type, List<String> values) {}

  private final Map<String, List<String>> rules = new HashMap<>();
  private final Map<String, List<Pool>> pools = new HashMap<>();
  private final Random random;
  private int inputs;

  Grammar(Random random) {
    this.random = random;
    for (String line : lines("rules.txt")) {
      String[] parts = line.split(": ", 2);
      rules
          .computeIfAbsent(parts[0], symbol -> new ArrayList<>())
          .addAll(List.of(parts[1].split(SEPARATOR, -1)));
    }
    for (String line : lines("values.txt")) {
      String[] parts = line.split(" \\| ", 3);
      pools
          .computeIfAbsent(parts[0], symbol -> new ArrayList<>())
          .add(new Pool(parts[1], List.of(parts[2].split(SEPARATOR, -1))));
    }
  }

  Term next() {
    inputs = 0;
    return fill(pick(rules.get("top")), 1 + random.nextInt(MOST_LEVELS), true);
  }

  private Term expand(String symbol, int levels, boolean outermost) {
    boolean wantsLeaf = levels <= 0 || (!outermost && random.nextDouble() < SHARE_OF_EARLY_LEAVES);
    if (pools.containsKey(symbol) && (wantsLeaf || !rules.containsKey(symbol))) {
      return leaf(pick(pools.get(symbol)));
    }
    List<String> alternatives = rules.get(symbol);
    // A symbol without values of its own ends in those alternatives that only name another.
    List<String> renamings = alternatives.stream().filter(SYMBOL.asMatchPredicate()).toList();
    String template = pick(wantsLeaf && !renamings.isEmpty() ? renamings : alternatives);
    boolean renames = renamings.contains(template);
    return fill(template, renames ? levels : levels - 1, renames && outermost);
  }

  private Term fill(String template, int levels, boolean outermost) {
    String anyType = pick(rules.get(ANY_TYPE));
    List<Term> parts = new ArrayList<>();
    Matcher symbol = SYMBOL.matcher(template);
    int end = 0;
    while (symbol.find()) {
      parts.add(new Term.Text(template.substring(end, symbol.start())));
      parts.add(
          expand(symbol.group(1).equals(ANY_TYPE) ? anyType : symbol.group(1), levels, outermost));
      end = symbol.end();
    }
    parts.add(new Term.Text(template.substring(end)));
    return parts.size() == 1 ? parts.get(0) : new Term.Sequence(parts);
  }

  /** Both kinds are needed: engines fold literals by other code than they run on columns. */
  private Term leaf(Pool pool) {
    if (random.nextDouble() < SHARE_OF_LITERALS) {
      return new Term.Text(value(pool));
    }
    return new Term.Input(
        "c" + inputs++, pool.type(), Stream.generate(() -> value(pool)).limit(ROWS).toList());
  }

  private String value(Pool pool) {
    return random.nextDouble() < SHARE_OF_NULLS
        ? "CAST(NULL AS " + pool.type() + ")"
        : pick(pool.values());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> lines(String file) {
    return Project.read(FOLDER.resolve(file))
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }
}
