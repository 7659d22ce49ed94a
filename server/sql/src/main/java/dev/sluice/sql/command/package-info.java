/** The syntax of every statement that is no query: what was written, with no name resolved. */
@NullMarked
package dev.sluice.sql.command;

import org.jspecify.annotations.NullMarked;
