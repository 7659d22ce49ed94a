package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.plan.SqlFunction;
import dev.sluice.sql.plan.Window;
import dev.sluice.sql.syntax.WindowSpec;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Analyzes OVER clauses. */
final class Windows {
  /** The one window function that looks at a frame of the user's choice. */
  private static final String FRAMED_FUNCTION = "nth_value";

  private static final Set<String> OVER_WHOLE_PARTITION =
      Set.of("median", "percentile_cont", "percentile_disc");

  private Windows() {}

  static Window analyze(
      WindowSpec spec, String function, SqlFunction.Kind kind, ExpressionAnalyzer expressions) {
    WindowSpec.Definition definition = definition(spec, expressions.windows());
    List<Expr> partition =
        definition.partition().stream()
            .map(key -> expressions.binder().call("canonical", expressions.analyze(key)))
            .toList();
    List<SortKey> order = Orderings.keys(definition.order(), expressions::analyze);
    Optional<Window.Frame> frame =
        definition.frame().map(written -> frame(written, order, expressions.environment()));
    if (OVER_WHOLE_PARTITION.contains(function)
        && !(order.isEmpty() && frame.map(Window.Frame::isWhole).orElse(true))) {
      throw Condition.INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC.error(
          "The window of `%s` cannot have an ORDER BY or a frame.", function);
    }
    if (kind == SqlFunction.Kind.WINDOW && order.isEmpty()) {
      throw Condition.WINDOW_FUNCTION_FRAME_NOT_ORDERED.error(
          "The window of `%s` needs an ORDER BY.", function);
    }
    if (kind == SqlFunction.Kind.WINDOW && !function.equals(FRAMED_FUNCTION) && frame.isPresent()) {
      if (frame.get().start().edge() != Window.Edge.UNBOUNDED_PRECEDING
          || frame.get().end().edge() != Window.Edge.CURRENT_ROW) {
        throw Condition.WINDOW_FUNCTION_AND_FRAME_MISMATCH.error(
            "The window of `%s` cannot have this frame.", function);
      }
      return new Window(partition, order, Optional.empty());
    }
    return ZonedRanges.adapt(new Window(partition, order, frame), expressions.binder());
  }

  static WindowSpec.Definition definition(WindowSpec spec, Map<String, WindowSpec> named) {
    Set<String> followed = new HashSet<>();
    WindowSpec current = spec;
    while (current instanceof WindowSpec.Reference reference) {
      current = named.get(Names.fold(reference.name()));
      if (current == null || !followed.add(Names.fold(reference.name()))) {
        throw Condition.MISSING_WINDOW_SPECIFICATION
            .error("The WINDOW clause does not define %s.", Names.quote(reference.name()))
            .at(reference.position());
      }
    }
    return (WindowSpec.Definition) current;
  }

  private static Window.Frame frame(
      WindowSpec.Frame written, List<SortKey> order, Environment environment) {
    Window.Bound start = bound(written.start(), written.unit(), order, environment);
    Window.Bound end = bound(written.end(), written.unit(), order, environment);
    if (start.edge() == Window.Edge.UNBOUNDED_FOLLOWING
        || end.edge() == Window.Edge.UNBOUNDED_PRECEDING) {
      throw mismatch("A frame cannot start at the last row or end at the first.");
    }
    if (isCounted(start) && isCounted(end) && distance(start) > distance(end)) {
      throw mismatch("The start of the frame lies after its end.");
    }
    Window.Frame frame = new Window.Frame(written.unit(), start, end);
    if (written.unit() == Window.Unit.RANGE && order.isEmpty() && !frame.isWhole()) {
      throw mismatch("A RANGE frame needs an ORDER BY.");
    }
    return frame;
  }

  private static Window.Bound bound(
      WindowSpec.Bound written, Window.Unit unit, List<SortKey> order, Environment environment) {
    if (written.offset().isEmpty()) {
      return new Window.Bound(written.edge(), Literal.NULL);
    }
    Binder binder = environment.binder();
    Literal offset =
        environment
            .constant(written.offset().get())
            .filter(constant -> constant.value() != null)
            .orElseThrow(() -> mismatch("The offset of a frame must be a constant, and not NULL."));
    Expr converted = binder.cast(offset, offsetType(offset.type(), unit, order));
    Literal value = binder.constant(converted).orElseThrow();
    if (value.value() instanceof Number number && number.doubleValue() < 0) {
      Window.Edge opposite =
          written.edge() == Window.Edge.PRECEDING ? Window.Edge.FOLLOWING : Window.Edge.PRECEDING;
      return new Window.Bound(
          opposite, binder.constant(binder.call("negative", value)).orElseThrow());
    }
    return new Window.Bound(written.edge(), value);
  }

  private static DataType offsetType(DataType written, Window.Unit unit, List<SortKey> order) {
    if (unit == Window.Unit.ROWS) {
      if (!written.isIntegral()) {
        throw mismatch("The offset of a ROWS frame must be a whole number.");
      }
      return Primitive.INT;
    }
    if (order.size() != 1) {
      throw mismatch("A RANGE frame with an offset needs exactly one key in its ORDER BY.");
    }
    DataType key = order.get(0).value().type();
    if (key.isNumeric() && (written.isNumeric() || written == Primitive.STRING)) {
      return key;
    }
    boolean isInterval = written.isAnsiInterval() || written == Primitive.CALENDAR_INTERVAL;
    boolean splitsDays =
        key == Primitive.DATE
            && written instanceof DayTimeIntervalType time
            && time.end() != IntervalUnit.DAY;
    if ((key.isDatetime() && isInterval && !splitsDays)
        || (key == Primitive.DATE && written == Primitive.INT)
        || (key.isAnsiInterval() && key.kind() == written.kind())) {
      return written;
    }
    throw mismatch(
        "A RANGE frame over "
            + key.sql()
            + " cannot have an offset of the type "
            + written.sql()
            + ".");
  }

  private static boolean isCounted(Window.Bound bound) {
    return bound.offset() instanceof Literal offset && offset.value() instanceof Number;
  }

  private static double distance(Window.Bound bound) {
    double size =
        bound.offset() instanceof Literal offset && offset.value() instanceof Number number
            ? number.doubleValue()
            : 0;
    return bound.edge() == Window.Edge.PRECEDING ? -size : size;
  }

  private static SluiceException mismatch(String problem) {
    return new SluiceException(Condition.DATATYPE_MISMATCH, problem);
  }
}
