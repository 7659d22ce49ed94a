/** How a call finds its function, and how its arguments are checked and converted. */
@NullMarked
package dev.sluice.sql.function;

import org.jspecify.annotations.NullMarked;
