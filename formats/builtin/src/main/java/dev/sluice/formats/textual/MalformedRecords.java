package dev.sluice.formats.textual;

import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.SourceContext;
import java.io.IOException;
import java.util.function.Supplier;

/** Applies the parse mode to the malformed records of one split, and warns of them. */
public final class MalformedRecords {
  private final ParseMode mode;
  private final Incidents incidents;

  public MalformedRecords(FileSplit split, SourceContext context) {
    this.mode = context.options().get(TextOptions.MODE);
    this.incidents =
        new Incidents(
            "Malformed records in " + split.file().entry().location(),
            split.start(),
            context.warnings());
  }

  /** Takes note of a record, and returns whether it stays in the result. */
  public boolean keep(long line, Supplier<String> record, String fault) throws IOException {
    if (mode == ParseMode.FAILFAST) {
      throw new IOException(
          "The record on %s is malformed: %s"
              .formatted(incidents.line(line), describe(record.get(), fault)));
    }
    boolean keep = mode == ParseMode.PERMISSIVE;
    note(
        line,
        record,
        fault + (keep ? "; what cannot be read is NULL" : "; such records are dropped"));
    return keep;
  }

  /** Takes note of a record that is read in every mode, though something is wrong with it. */
  public void note(long line, Supplier<String> record, String fault) {
    incidents.add(
        () ->
            "The first is on %s: %s"
                .formatted(incidents.line(line), describe(record.get(), fault)));
  }

  /** Raises the warning, if there is cause for one. */
  public void report() {
    incidents.report();
  }

  private static String describe(String record, String fault) {
    return record.isEmpty() ? fault + "." : fault + ". It reads " + Excerpt.of(record) + ".";
  }
}
