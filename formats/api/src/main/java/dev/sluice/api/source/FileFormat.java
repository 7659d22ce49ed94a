package dev.sluice.api.source;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A source whose data is files. The engine finds the files and the partition columns, and names the
 * file in any {@link IOException} of the format.
 */
public non-sealed interface FileFormat extends DataSource {
  /**
   * The format that reads these files, for a source that first has to look at them. The engine asks
   * this before anything else, keeps the answer with the schema, and uses it in place of this one.
   */
  default FileFormat forFiles(List<InputFile> files, SourceContext context) throws IOException {
    return this;
  }

  /**
   * The context's options, plus what the format finds out about these files where the user was
   * silent: an encoding, a separator. Not called for a table that recorded its dialect.
   */
  default Options detectOptions(List<InputFile> files, SourceContext context) throws IOException {
    return context.options();
  }

  /** The columns of these files, or empty if they do not tell. */
  Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) throws IOException;

  /** Whether any byte range of this file can be read on its own. */
  default boolean isSplittable(InputFile file, SourceContext context) {
    return false;
  }

  /** Whether a column of this type can be read and written. */
  boolean supports(DataType type);

  /** Reads a split in bounded memory. A column that the file lacks is NULL. */
  BatchReader read(FileSplit split, ReadRequest request) throws IOException;
}
