package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.remote.Rows;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are already in memory. */
final class ListRows implements Rows {
  private final List<Column> columns;
  private final List<List<@Nullable Object>> rows;
  private final ZoneId zone;
  private int current = -1;

  ListRows(List<Column> columns, List<List<@Nullable Object>> rows, ZoneId zone) {
    this.columns = columns;
    this.rows = rows;
    this.zone = zone;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public ZoneId zone() {
    return zone;
  }

  @Override
  public boolean hasNext() {
    return current + 1 < rows.size();
  }

  @Override
  public void advance() {
    current++;
  }

  @Override
  public @Nullable Object value(int column) {
    return rows.get(current).get(column);
  }

  @Override
  public void close() {}
}
