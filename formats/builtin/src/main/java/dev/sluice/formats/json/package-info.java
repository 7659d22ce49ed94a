/** The {@code json} source, on Jackson's streaming parser. */
@NullMarked
package dev.sluice.formats.json;

import org.jspecify.annotations.NullMarked;
