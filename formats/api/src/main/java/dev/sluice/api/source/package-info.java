/** What a data source implements. Sources are found by {@link java.util.ServiceLoader}. */
@NullMarked
package dev.sluice.api.source;

import org.jspecify.annotations.NullMarked;
