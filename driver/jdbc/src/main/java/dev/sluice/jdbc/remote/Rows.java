package dev.sluice.jdbc.remote;

import dev.sluice.jdbc.protocol.Column;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are read once, in order, by one thread. Closing is safe from any thread. */
public interface Rows {
  List<Column> columns();

  /** The zone in which the session shows instants. */
  ZoneId zone();

  boolean hasNext() throws SQLException;

  /** Moves to the next row, after {@link #hasNext} has said that there is one. */
  void advance();

  /** A value of the current row, of a class that {@link dev.sluice.jdbc.protocol.Values} lists. */
  @Nullable Object value(int column);

  void close() throws SQLException;
}
