package dev.sluice.jdbc.client;

import java.sql.SQLException;

/** What a result set of this driver can be unwrapped as, by a shell that prints JSON. */
public interface JsonCells {
  /** A value of the current row, as {@link ValueJson} writes it. */
  String getJson(int column) throws SQLException;
}
