package dev.sluice.suite.expression;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A generated expression, as a tree that can be printed and taken apart. */
sealed interface Term {
  /** Fixed text: an operator, a keyword, a literal. */
  record Text(String sql) implements Term {}

  /** An input column, with its value in each row. */
  record Input(String name, String type, List<String> values) implements Term {
    @Override
    public String sql() {
      return name;
    }
  }

  /** An expression made of parts that follow each other. */
  record Sequence(List<Term> parts) implements Term {
    @Override
    public String sql() {
      return parts.stream().map(Term::sql).collect(Collectors.joining());
    }
  }

  String sql();

  /** This term and all below it, each after its own parts. */
  default Stream<Term> walk() {
    Stream<Term> below =
        this instanceof Sequence sequence
            ? sequence.parts().stream().flatMap(Term::walk)
            : Stream.empty();
    return Stream.concat(below, Stream.of(this));
  }
}
