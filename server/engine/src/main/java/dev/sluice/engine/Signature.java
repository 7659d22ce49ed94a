package dev.sluice.engine;

import dev.sluice.api.type.Field;
import java.util.List;

/**
 * What is known of a statement before it runs.
 *
 * @param columns empty if it returns no rows, or if only running it can tell them; the types assume
 *     that every parameter is NULL
 * @param parameterNames one for each {@code ?} (the empty string) or distinct {@code :name}, in the
 *     order of the text
 */
public record Signature(boolean returnsRows, List<Field> columns, List<String> parameterNames) {}
