/**
 * The {@code auto} source, which finds the format of a file, and in text the type and the spelling
 * of each column. It looks at every value first, so that none is lost, and where a file can be read
 * in two ways it keeps the text and says which option settles it.
 */
@NullMarked
package dev.sluice.formats.auto;

import org.jspecify.annotations.NullMarked;
