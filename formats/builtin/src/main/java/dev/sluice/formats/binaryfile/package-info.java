/** The binaryFile source: one row for each file, with its content as it is. */
@NullMarked
package dev.sluice.formats.binaryfile;

import org.jspecify.annotations.NullMarked;
