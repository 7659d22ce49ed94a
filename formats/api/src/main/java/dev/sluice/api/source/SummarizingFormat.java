package dev.sluice.api.source;

import java.io.IOException;

/** A format whose files describe themselves in a footer. The engine caches what it says. */
public interface SummarizingFormat extends FileFormat {
  /** Reads the footer alone. */
  FileSummary summarize(InputFile file, SourceContext context) throws IOException;
}
