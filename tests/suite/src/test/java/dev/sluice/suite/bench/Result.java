package dev.sluice.suite.bench;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One line of the benchmark: the seconds of each contender, and any answers that differed. */
record Result(String title, Map<Contender, Double> seconds, List<String> differences) {
  static Result sum(String title, List<Result> parts) {
    Map<Contender, Double> seconds = new EnumMap<>(Contender.class);
    parts.forEach(
        part ->
            part.seconds.forEach((contender, time) -> seconds.merge(contender, time, Double::sum)));
    return new Result(
        title, seconds, parts.stream().flatMap(part -> part.differences.stream()).toList());
  }

  /** The times, each rival's with how many times faster Sluice is. */
  @Override
  public String toString() {
    double ours = seconds.get(Contender.SLUICE);
    StringBuilder line = new StringBuilder("%-44s".formatted(title));
    seconds.forEach(
        (contender, time) -> {
          line.append(String.format(Locale.ROOT, " | %s %7.3f s", contender.title, time));
          if (contender != Contender.SLUICE) {
            line.append(String.format(Locale.ROOT, " %6.2fx", time / ours));
          }
        });
    return line + (differences.isEmpty() ? "" : " | ANSWERS DIFFER");
  }
}
