/**
 * SQL as text, short of parsing it: quoting, JDBC escapes, and the ends of statements. Internal;
 * the server uses it too.
 */
@NullMarked
package dev.sluice.jdbc.text;

import org.jspecify.annotations.NullMarked;
