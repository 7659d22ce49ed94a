package dev.sluice.engine;

import dev.sluice.api.error.Condition;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Matches the values that a client sends to the {@code ?} and {@code :name} of a statement. */
final class Markers {
  private Markers() {}

  /** As {@link Signature#parameterNames}. */
  static List<String> names(List<Expression.Parameter> markers) {
    if (markers.stream().map(marker -> marker.name().isPresent()).distinct().count() > 1) {
      throw Condition.INVALID_QUERY_MIXED_QUERY_PARAMETERS.error(
          "A statement can have ? or :name parameters, but not both.");
    }
    Set<String> seen = new HashSet<>();
    return markers.stream()
        .map(marker -> marker.name().orElse(""))
        .filter(name -> name.isEmpty() || seen.add(name))
        .toList();
  }

  static Parameters bind(List<Expression.Parameter> markers, List<Parameter> values) {
    List<String> names = names(markers);
    if (values.size() != names.size()) {
      throw Condition.UNBOUND_SQL_PARAMETER.error(
          "The statement has %d parameters, and %d values were given.",
          names.size(), values.size());
    }
    Map<Expression.Parameter, Literal> literals = new HashMap<>();
    for (int index = 0; index < markers.size(); index++) {
      Expression.Parameter marker = markers.get(index);
      Parameter value = values.get(marker.name().map(names::indexOf).orElse(index));
      literals.put(marker, new Literal(value.value(), value.type()));
    }
    return marker -> Optional.ofNullable(literals.get(marker));
  }
}
