package dev.sluice.api.internal.summary;

import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import java.io.IOException;

/** A format whose files describe themselves in a footer. The engine caches what it says. */
public interface SummarizingFormat extends FileFormat {
  /** Reads the footer alone. */
  FileSummary summarize(InputFile file, SourceContext context) throws IOException;
}
