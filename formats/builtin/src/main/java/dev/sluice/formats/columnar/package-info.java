/**
 * What the typed binary formats share: moving whole columns between Arrow vectors and arrays of
 * primitives, the calendar of older files, merging the schemas of files, and reporting damage.
 */
@NullMarked
package dev.sluice.formats.columnar;

import org.jspecify.annotations.NullMarked;
