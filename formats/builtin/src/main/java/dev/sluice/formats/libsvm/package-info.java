/** The {@code libsvm} source: a label and a sparse vector on each line. */
@NullMarked
package dev.sluice.formats.libsvm;

import org.jspecify.annotations.NullMarked;
