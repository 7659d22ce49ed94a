package dev.sluice.sql.syntax;

import dev.sluice.api.error.Position;
import dev.sluice.sql.plan.Window;
import java.util.List;
import java.util.Optional;

/** What follows {@code OVER}. */
public sealed interface WindowSpec {
  record Reference(String name, Position position) implements WindowSpec {}

  record Definition(List<Expression> partition, List<SortItem> order, Optional<Frame> frame)
      implements WindowSpec {}

  record Frame(Window.Unit unit, Bound start, Bound end) {}

  record Bound(Window.Edge edge, Optional<Expression> offset) {}
}
