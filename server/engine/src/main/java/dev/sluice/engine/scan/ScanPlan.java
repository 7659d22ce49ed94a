package dev.sluice.engine.scan;

import java.util.List;
import java.util.function.Supplier;

/**
 * What one scan reads.
 *
 * @param parts between them, all the rows. Each yields the scan's columns, in order
 * @param summary a line for {@code EXPLAIN}
 * @param version equal in two plans of a source only if they read the same rows
 */
public record ScanPlan(List<ScanPart> parts, Supplier<String> summary, Object version) {}
