/** The {@code text} source: one string column, with a row for each line or for each file. */
@NullMarked
package dev.sluice.formats.text;

import org.jspecify.annotations.NullMarked;
