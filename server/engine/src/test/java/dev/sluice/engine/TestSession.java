package dev.sluice.engine;

import dev.sluice.api.batch.Cells;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.access.User;
import dev.sluice.engine.session.Result;
import dev.sluice.engine.session.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.arrow.vector.VectorSchemaRoot;

/** A session whose answers are plain text, for tests of the engine. */
public final class TestSession implements AutoCloseable {
  private final Session session;
  private final List<String> warnings = new ArrayList<>();

  public TestSession(Engine engine) {
    this(engine, new User("tester", false));
  }

  public TestSession(Engine engine, User user) {
    session = engine.connect(user);
    session.set(Settings.TIME_ZONE.name(), "UTC");
  }

  public Session session() {
    return session;
  }

  /** Runs a statement. Each row is its values, as the shell prints them, between bars. */
  public List<String> run(String sql, Parameter... parameters) {
    try (Execution execution = session.newExecution(sql)) {
      Result result = execution.run(List.of(parameters));
      List<String> rows = result instanceof Result.Rows table ? read(table) : List.of();
      warnings.clear();
      warnings.addAll(execution.takeWarnings());
      return rows;
    }
  }

  /** The rest of a result's rows. */
  public List<String> read(Result.Rows result) {
    List<String> rows = new ArrayList<>();
    try {
      for (VectorSchemaRoot batch = result.batches().next();
          batch != null;
          batch = result.batches().next()) {
        for (int row = 0; row < batch.getRowCount(); row++) {
          rows.add(
              text(Cells.getRow(batch.getFieldVectors(), result.schema(), row), result.schema()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  /** The message of the error that a statement must fail with. */
  public String failure(String sql) {
    try {
      throw new AssertionError(sql + " did not fail, but gave " + run(sql));
    } catch (SluiceException e) {
      return e.getMessage();
    }
  }

  /** Those of the last statement that succeeded. */
  public List<String> warnings() {
    return warnings;
  }

  private String text(List<?> values, StructType columns) {
    return IntStream.range(0, values.size())
        .mapToObj(
            index ->
                values.get(index) == null
                    ? "NULL"
                    : ValueText.shell(
                        values.get(index), columns.field(index).type(), session.zone()))
        .collect(Collectors.joining("|"));
  }

  @Override
  public void close() {
    session.close();
  }
}
