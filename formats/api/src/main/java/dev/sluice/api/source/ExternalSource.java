package dev.sluice.api.source;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A source whose data lives in another system, such as a database. */
public non-sealed interface ExternalSource extends DataSource {
  /** The URL that the options point to. The engine opens it only under an allowed prefix. */
  String address(Options options);

  /** The options with every secret hidden, for showing and logging. */
  Options masked(Options options);

  /** The columns of the data, or empty if it does not exist yet. */
  Optional<StructType> schema(SourceContext context) throws IOException;

  /** Parts that together hold the rows, and may be read side by side. */
  List<Part> plan(ReadRequest request) throws IOException;

  /** Starts a write, which takes effect at {@link BatchSink#finish}. */
  BatchSink write(StructType schema, SaveMode mode, SourceContext context) throws IOException;

  /** A part of the rows. */
  @FunctionalInterface
  interface Part {
    BatchReader open() throws IOException;
  }
}
