/**
 * The {@code csv} source. Well-formed records are cut and converted as bytes, straight into Arrow
 * vectors. Anything odd goes to univocity, which Spark uses, and so reads or writes as it does
 * there.
 */
@NullMarked
package dev.sluice.formats.csv;

import org.jspecify.annotations.NullMarked;
