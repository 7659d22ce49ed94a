package dev.sluice.engine.scan;

import java.util.List;
import java.util.function.Supplier;

/**
 * What one scan reads.
 *
 * @param parts between them, all the rows. Each yields the scan's columns, in order
 * @param fileBytes the size of the files among them
 * @param summary a line for {@code EXPLAIN}
 * @param version equal in two plans of a source only if they read the same rows
 */
public record ScanPlan(
    List<ScanPart> parts, long fileBytes, Supplier<String> summary, Object version) {
  /** A scan of something other than files. */
  public ScanPlan(List<ScanPart> parts, Supplier<String> summary, Object version) {
    this(parts, 0, summary, version);
  }
}
