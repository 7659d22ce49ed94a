package dev.sluice.engine.duckdb.kernel;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBLogicalType;
import org.duckdb.DuckDBScalarFunctionBuilder;
import org.duckdb.DuckDBWritableVector;

/**
 * The Java functions of one database. There is one for each shape of call, registered when it is
 * first needed; its first argument is the number of the kernel to run. Safe for many threads.
 */
public final class JavaFunctions {
  /** Where the operands start among a function's arguments. */
  public static final int FIRST_OPERAND = 1;

  /** The types of a DuckDB function, and whether DuckDB may reuse its results. */
  private record Shape(List<DataType> parameters, DataType result, boolean isVolatile) {}

  private final Connection connection;
  private final Map<Shape, String> names = new HashMap<>();
  private final Map<Long, BiConsumer<DuckDBDataChunkReader, DuckDBWritableVector>> kernels =
      new ConcurrentHashMap<>();
  private final AtomicLong lastKernel = new AtomicLong();

  /** The connection must run nothing else and stay open as long as the database. */
  public JavaFunctions(Connection connection) {
    this.connection = connection;
  }

  /** Whether a value of this type reaches Java as DuckDB holds it, and not as text. */
  public static boolean crossesAsItIs(DataType type) {
    return DuckSql.type(Carrier.of(type).flat()).equals(DuckSql.type(type));
  }

  /** The calls of one statement. Close them once DuckDB has stopped running it. */
  public StatementCalls open(Runnable cancellationCheck) {
    return new StatementCalls(cancellationCheck);
  }

  /** Keeps the kernels of one statement alive. */
  public final class StatementCalls implements JavaCalls, AutoCloseable {
    private final Queue<Long> ids = new ConcurrentLinkedQueue<>();

    private final Runnable cancellationCheck;

    private StatementCalls(Runnable cancellationCheck) {
      this.cancellationCheck = cancellationCheck;
    }

    @Override
    public void checkNotCancelled() {
      cancellationCheck.run();
    }

    @Override
    public String call(Kernel kernel, List<Operand> operands, DataType result) {
      return print(BoundKernel.of(kernel, operands, result)::run, operands, result, false);
    }

    @Override
    public String callForEachRow(Kernel kernel, List<Operand> operands, DataType result) {
      return print(BoundKernel.of(kernel, operands, result)::run, operands, result, true);
    }

    /** A call that shows each chunk of its operands to Java once. Its result means nothing. */
    public String callForEffect(Consumer<DuckDBDataChunkReader> effect, List<Operand> operands) {
      return print((chunk, result) -> effect.accept(chunk), operands, Primitive.INT, true);
    }

    @Override
    public void close() {
      ids.forEach(kernels::remove);
    }

    private String print(
        BiConsumer<DuckDBDataChunkReader, DuckDBWritableVector> kernel,
        List<Operand> operands,
        DataType result,
        boolean isVolatile) {
      List<Carrier> inputs = operands.stream().map(operand -> Carrier.of(operand.type())).toList();
      Carrier output = Carrier.of(result);
      long id = lastKernel.incrementAndGet();
      ids.add(id);
      kernels.put(id, kernel);

      Shape shape =
          new Shape(inputs.stream().map(Carrier::flat).toList(), output.flat(), isVolatile);
      StringJoiner call = new StringJoiner(", ", nameOf(shape) + "(", ")");
      call.add(DuckSql.literal(id, Primitive.BIGINT));
      for (int index = 0; index < operands.size(); index++) {
        call.add(inputs.get(index).pack(operands.get(index).sql()));
      }
      return DuckSql.cast(call.toString(), result);
    }
  }

  private synchronized String nameOf(Shape shape) {
    return names.computeIfAbsent(shape, absent -> register("java_" + names.size(), absent));
  }

  private String register(String name, Shape shape) {
    List<DuckDBLogicalType> types = new ArrayList<>();
    try (DuckDBScalarFunctionBuilder function = DuckDBFunctions.scalarFunction()) {
      function.withName(name).withParameter(DuckDBColumnType.BIGINT);
      for (DataType parameter : shape.parameters()) {
        function.withParameter(logicalType(parameter, types));
      }
      function.withReturnType(logicalType(shape.result(), types)).withVectorizedFunction(this::run);
      if (shape.isVolatile()) {
        function.withVolatile();
      }
      function.register(connection);
      return name;
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot register a Java function of shape " + shape, e);
    } finally {
      types.forEach(DuckDBLogicalType::close);
    }
  }

  private static DuckDBLogicalType logicalType(DataType flat, List<DuckDBLogicalType> toClose)
      throws SQLException {
    DuckDBLogicalType type =
        flat instanceof DecimalType decimal
            ? DuckDBLogicalType.decimal(decimal.precision(), decimal.scale())
            : DuckDBLogicalType.of(DuckDBColumnType.valueOf(DuckSql.type(flat)));
    toClose.add(type);
    return type;
  }

  private void run(DuckDBDataChunkReader input, DuckDBWritableVector output) {
    if (input.rowCount() == 0) {
      return;
    }
    BiConsumer<DuckDBDataChunkReader, DuckDBWritableVector> kernel =
        kernels.get(input.vector(0).getLong(0));
    try {
      if (kernel == null) {
        throw Condition.OPERATION_CANCELED.error("The statement has been closed.");
      }
      kernel.accept(input, output);
    } catch (SluiceException e) {
      throw new Raised(e);
    }
  }

  /** DuckDB reports the printed stack trace. This one reads like that of SQL's {@code error()}. */
  private static final class Raised extends RuntimeException {
    private static final long serialVersionUID = 1;

    Raised(SluiceException failure) {
      super(failure.getMessage(), null, false, false);
    }

    @Override
    public void printStackTrace(PrintWriter out) {
      out.print(getMessage());
    }
  }
}
