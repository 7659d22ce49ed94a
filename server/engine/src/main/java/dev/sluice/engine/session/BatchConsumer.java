package dev.sluice.engine.session;

import java.io.IOException;
import org.apache.arrow.vector.VectorSchemaRoot;

/** Takes batches from several threads at once. The caller keeps each batch. */
@FunctionalInterface
public interface BatchConsumer {
  void accept(VectorSchemaRoot batch) throws IOException;
}
