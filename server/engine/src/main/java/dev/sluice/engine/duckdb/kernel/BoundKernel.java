package dev.sluice.engine.duckdb.kernel;

import dev.sluice.api.type.DataType;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import java.util.Arrays;
import java.util.List;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBWritableVector;
import org.jspecify.annotations.Nullable;

/** A kernel, with the ways in which its arguments and its result cross. */
record BoundKernel(JavaCalls.Kernel kernel, List<Carrier> inputs, Carrier output) {
  static BoundKernel of(
      JavaCalls.Kernel kernel, List<JavaCalls.Operand> operands, DataType result) {
    return new BoundKernel(
        kernel,
        operands.stream().map(operand -> Carrier.of(operand.type())).toList(),
        Carrier.of(result));
  }

  /** Computes a chunk, whose first column is the kernel's number. */
  void run(DuckDBDataChunkReader chunk, DuckDBWritableVector target) {
    DuckDBReadableVector[] vectors = new DuckDBReadableVector[inputs.size()];
    Arrays.setAll(vectors, column -> chunk.vector((long) JavaFunctions.FIRST_OPERAND + column));
    @Nullable Object[] results = new Object[(int) chunk.rowCount()];
    for (int row = 0; row < results.length; row++) {
      @Nullable Object[] arguments = new Object[vectors.length];
      for (int column = 0; column < vectors.length; column++) {
        arguments[column] = inputs.get(column).read(vectors[column], row);
      }
      results[row] = kernel.apply(Arrays.asList(arguments));
    }
    output.write(results, target);
  }
}
