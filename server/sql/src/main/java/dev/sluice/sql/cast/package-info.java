/**
 * What each cast does to a value. This is the definition: it folds constants, and it runs for every
 * value that the engine cannot prove to convert alike in native code.
 */
@NullMarked
package dev.sluice.sql.cast;

import org.jspecify.annotations.NullMarked;
