package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets the SQL of one statement call Java. */
public interface JavaCalls {
  /** A piece of SQL, and the type of its value. */
  record Operand(String sql, DataType type) {}

  /** Computes one row. It may run on several threads at once, and may throw a SluiceException. */
  @FunctionalInterface
  interface Kernel {
    /** Arguments and result are the objects that {@link TypeKind} lists. */
    @Nullable Object apply(List<@Nullable Object> arguments);
  }

  /** SQL that gives the kernel's result for each row, NULL arguments included. */
  String call(Kernel kernel, List<Operand> operands, DataType result);

  /** Like {@link #call}, for a kernel that may answer the same arguments differently. */
  String callForEachRow(Kernel kernel, List<Operand> operands, DataType result);

  /** Fails if the statement has been cancelled. A kernel that can run long calls this at times. */
  void checkNotCancelled();
}
