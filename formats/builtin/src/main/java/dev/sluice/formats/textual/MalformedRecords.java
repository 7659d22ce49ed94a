package dev.sluice.formats.textual;

import dev.sluice.api.error.Condition;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import java.io.IOException;
import java.util.function.Supplier;

/** Applies the parse mode to the malformed records of one split, and warns of them. */
public final class MalformedRecords {
  private final InputFile file;
  private final long start;
  private final SourceContext context;
  private final ParseMode mode;
  private final Incidents incidents;

  /** For records whose lines are counted from the first that starts at or after an offset. */
  public MalformedRecords(InputFile file, long start, SourceContext context) {
    this.file = file;
    this.start = start;
    this.context = context;
    this.mode = context.options().get(TextOptions.MODE);
    this.incidents =
        new Incidents("Malformed records in " + file.entry().location(), start, context.warnings());
  }

  /** Takes note of a record, and returns whether it stays in the result. */
  public boolean keep(long line, Supplier<String> record, String fault) throws IOException {
    if (mode == ParseMode.FAILFAST) {
      throw new IOException(
          "The record on line %d is malformed: %s"
              .formatted(lineInFile(line), describe(record.get(), fault)));
    }
    boolean keep = mode == ParseMode.PERMISSIVE;
    note(
        line,
        record,
        fault + (keep ? "; what cannot be read is NULL" : "; such records are dropped"));
    return keep;
  }

  /** As {@link #keep}, while the columns are inferred: Spark names that failure differently. */
  public boolean keepForInference(long line, Supplier<String> record, String fault)
      throws IOException {
    if (mode == ParseMode.FAILFAST) {
      throw Condition.MALFORMED_RECORD_IN_PARSING.error(
          "The record on line %d of %s is malformed: %s",
          lineInFile(line), file.entry().location(), describe(record.get(), fault));
    }
    return keep(line, record, fault);
  }

  /** Takes note of a record that is read in every mode, though something is wrong with it. */
  public void note(long line, Supplier<String> record, String fault) throws IOException {
    if (incidents.countIsFirst()) {
      incidents.describeFirst(
          "The first is on line %d: %s".formatted(lineInFile(line), describe(record.get(), fault)));
    }
  }

  /** Raises the warning, if there is cause for one. */
  public void report() {
    incidents.report();
  }

  private long lineInFile(long line) throws IOException {
    return LineCounts.before(start, file, context) + line;
  }

  private static String describe(String record, String fault) {
    return fault + ". It reads " + Excerpt.of(record) + ".";
  }
}
