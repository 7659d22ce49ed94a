/**
 * What a data source implements. Sources are found by {@link java.util.ServiceLoader}. A later
 * release may add kinds of {@link dev.sluice.api.source.ColumnFilter} and of type: a source passes
 * over a filter that it does not know, and does not {@linkplain
 * dev.sluice.api.source.FileFormat#supports support} such a type.
 */
@NullMarked
package dev.sluice.api.source;

import org.jspecify.annotations.NullMarked;
