/** The syntax tree of queries: what was written, with no name resolved and no type checked. */
@NullMarked
package dev.sluice.sql.syntax;

import org.jspecify.annotations.NullMarked;
