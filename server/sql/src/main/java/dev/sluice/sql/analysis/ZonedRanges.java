package dev.sluice.sql.analysis;

import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.plan.Window;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * RANGE frames over timestamps. Their days and months are those of the session's clock, so how far
 * a frame reaches depends on the row.
 */
final class ZonedRanges {
  private ZonedRanges() {}

  /** The same window, with such a frame measured in microseconds from each row. */
  static Window adapt(Window window, Binder binder) {
    Optional<Window.Frame> range =
        window
            .frame()
            .filter(frame -> frame.unit() == Window.Unit.RANGE)
            .filter(frame -> frame.start().hasOffset() || frame.end().hasOffset());
    if (range.isEmpty()
        || window.order().get(0).value().type() != Primitive.TIMESTAMP
        || binder.settings().zone().normalized().equals(ZoneOffset.UTC)) {
      return window;
    }
    SortKey key = window.order().get(0);
    Window.Frame frame =
        new Window.Frame(
            Window.Unit.RANGE,
            measured(range.get().start(), key, binder),
            measured(range.get().end(), key, binder));
    return new Window(
        window.partition(),
        SortKey.map(window.order(), time -> micros(time, binder)),
        Optional.of(frame));
  }

  private static Window.Bound measured(Window.Bound bound, SortKey key, Binder binder) {
    if (!bound.hasOffset()) {
      return bound;
    }
    boolean isEarlier = (bound.edge() == Window.Edge.PRECEDING) != key.descending();
    Expr edge = binder.call(isEarlier ? "-" : "+", key.value(), bound.offset());
    Expr distance = binder.call("-", micros(edge, binder), micros(key.value(), binder));
    return new Window.Bound(
        bound.edge(), binder.call("coalesce", binder.call("abs", distance), Literal.of(0L)));
  }

  private static Expr micros(Expr timestamp, Binder binder) {
    return binder.call("unix_micros", timestamp);
  }
}
