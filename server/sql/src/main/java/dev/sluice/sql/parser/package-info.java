/** Parses with Spark's own grammar, and adapts its parse tree to the syntax tree of queries. */
@NullMarked
package dev.sluice.sql.parser;

import org.jspecify.annotations.NullMarked;
