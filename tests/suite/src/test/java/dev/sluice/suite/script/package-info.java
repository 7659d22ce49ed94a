/** SQL scripts with recorded answers: their format, and how they are checked and recorded. */
@NullMarked
package dev.sluice.suite.script;

import org.jspecify.annotations.NullMarked;
