package dev.sluice.sql.plan;

import dev.sluice.api.type.DataType;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/** A value that a plan node yields or a lambda takes. */
public record Column(long id, DataType type) implements Expr {
  private static final AtomicLong LAST_ID = new AtomicLong();

  /** A column unlike every other. */
  public static Column fresh(DataType type) {
    return new Column(LAST_ID.incrementAndGet(), type);
  }

  @Override
  public Column mapChildren(UnaryOperator<Expr> change) {
    return this;
  }
}
