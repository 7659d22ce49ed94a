package dev.sluice.sql.analysis;

import dev.sluice.api.type.DataType;
import dev.sluice.sql.plan.SqlFunction;
import dev.sluice.sql.plan.Window;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.WindowSpec;
import java.util.Optional;
import java.util.Set;

/** The OVER clause in a column's label, which spells out the frame that Spark uses. */
record WindowLabels(Labels labels, ExpressionAnalyzer expressions) {
  private static final Set<String> OVER_RANGE = Set.of("cume_dist", "nth_value");

  String of(WindowSpec spec, Expression.Call call) {
    WindowSpec.Definition window = Windows.definition(spec, expressions.windows());
    return (window.partition().isEmpty()
            ? ""
            : "PARTITION BY " + labels.list(window.partition()) + " ")
        + (window.order().isEmpty() ? "" : "ORDER BY " + labels.order(window.order()) + " ")
        + window
            .frame()
            .map(frame -> written(frame, window))
            .orElseGet(() -> implied(window, call));
  }

  private String implied(WindowSpec.Definition window, Expression.Call call) {
    if (window.order().isEmpty()) {
      return "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";
    }
    if (call.name().equals("lag") || call.name().equals("lead")) {
      String distance = call.arguments().size() > 1 ? labels.label(call.arguments().get(1)) : "1";
      String row =
          ((call.name().equals("lag") ? "-" : "") + distance).replace("--", "") + " FOLLOWING";
      return "ROWS BETWEEN " + row + " AND " + row;
    }
    boolean countsRows =
        !OVER_RANGE.contains(call.name())
            && expressions
                .binder()
                .functions()
                .kind(call.name())
                .equals(Optional.of(SqlFunction.Kind.WINDOW));
    return (countsRows ? "ROWS" : "RANGE") + " BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW";
  }

  private String written(WindowSpec.Frame frame, WindowSpec.Definition window) {
    Optional<DataType> key =
        window.order().stream()
            .filter(any -> frame.unit() == Window.Unit.RANGE)
            .map(item -> expressions.analyze(item.value()).type())
            .findFirst();
    return frame.unit()
        + " BETWEEN "
        + bound(frame.start(), key)
        + " AND "
        + bound(frame.end(), key);
  }

  /** An offset that is cast to the key's type shows as the negative number that it then is. */
  private String bound(WindowSpec.Bound bound, Optional<DataType> key) {
    String edge = bound.edge().name().replace('_', ' ');
    if (bound.offset().isEmpty()) {
      return edge;
    }
    Expression offset = bound.offset().get();
    boolean isCast =
        key.filter(type -> type.isNumeric() && !type.equals(expressions.analyze(offset).type()))
            .isPresent();
    return isCast && bound.edge() == Window.Edge.PRECEDING
        ? "(- " + labels.label(offset) + ") FOLLOWING"
        : labels.label(offset) + " " + edge;
  }
}
