package dev.sluice.server.connection;

import dev.sluice.api.type.StructType;
import dev.sluice.engine.Signature;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalLong;

/** What one request of a run is answered with. {@code F} is the protocol's kind of frame. */
public sealed interface Step<F> {
  record Counts<F>(List<Long> counts) implements Step<F> {}

  record Description<F>(Signature signature) implements Step<F> {}

  /** Only the last frame can be empty. */
  record Rows<F>(StructType schema, ZoneId zone, long offset, long count, boolean last, F frame)
      implements Step<F> {}

  /** The offset of the next frame, if there is one. */
  default OptionalLong nextOffset() {
    return this instanceof Rows<F> rows && !rows.last()
        ? OptionalLong.of(rows.offset() + rows.count())
        : OptionalLong.empty();
  }
}
