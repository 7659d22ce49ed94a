/**
 * Conversions of the values that {@link dev.sluice.jdbc.protocol.Values} lists: to text, to other
 * numbers, and to and from the dates of {@code java.sql}. Internal.
 */
@NullMarked
package dev.sluice.jdbc.value;

import org.jspecify.annotations.NullMarked;
