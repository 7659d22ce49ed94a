package dev.sluice.api.source;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.StructType;

/** A file format that can also be written. */
public interface WritableFormat extends FileFormat {
  /** Checks the schema and options of one write before any file is made. */
  FileEncoder encoder(StructType schema, SourceContext context);

  /** The options to record with a new table, so that its dialect is never guessed. */
  default Options tableOptions(Options stated) {
    return stated;
  }
}
