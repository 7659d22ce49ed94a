package dev.sluice.formats.orc;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.formats.columnar.FileLimits;
import java.io.IOException;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.StripeInformation;
import org.jspecify.annotations.Nullable;

/** Reads the stripes that start in one split. */
final class OrcBatchReader implements BatchReader {
  private final OpenFile file;
  private final Projection projection;
  private final @Nullable RecordReader rows;
  private final VectorizedRowBatch source;
  private final VectorSchemaRoot target;

  private OrcBatchReader(
      OpenFile file, Projection projection, @Nullable RecordReader rows, ReadRequest request) {
    this.file = file;
    this.projection = projection;
    this.rows = rows;
    Reader reader = file.reader();
    this.source =
        projection.newBatch(
            rows == null
                ? 1
                : FileLimits.batchRows(reader.getRawDataSize(), reader.getNumberOfRows()));
    this.target = ArrowTypes.newBatch(request.columns(), request.context().allocator());
  }

  static BatchReader open(OpenFile file, FileSplit split, ReadRequest request) throws IOException {
    Projection projection = new Projection(file, request);
    if (file.reader().getEncryptionVariants().length > 0) {
      throw new IOException("The file is encrypted, which is not supported.");
    }
    boolean hasStripes = false;
    for (StripeInformation stripe : file.reader().getStripes()) {
      long start = stripe.getOffset();
      if (start < 0 || start >= split.file().entry().length()) {
        throw new IOException("The file is damaged: a stripe claims to lie outside it.");
      }
      hasStripes |= start >= split.start() && start < split.start() + split.length();
    }
    if (!hasStripes) {
      return new OrcBatchReader(file, projection, null, request);
    }
    Reader.Options options =
        file.reader()
            .options()
            .range(split.start(), split.length())
            .schema(projection.readSchema())
            .include(projection.included())
            .forcePositionalEvolution(true)
            .positionalEvolutionLevel(Integer.MAX_VALUE)
            .dataReader(new StripeSource(file));
    SearchArguments.of(request.filters(), file, projection)
        .ifPresent(argument -> options.searchArgument(argument, new String[0]));
    return new OrcBatchReader(file, projection, file.reader().rows(options), request);
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    if (rows == null || !rows.nextBatch(source)) {
      return null;
    }
    projection.fill(target, source);
    return target;
  }

  @Override
  public void close() throws IOException {
    try (file;
        rows) {
      target.close();
    }
  }
}
