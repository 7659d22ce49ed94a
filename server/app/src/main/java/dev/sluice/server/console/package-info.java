/**
 * The page that a browser gets at {@code /}, and the calls that it makes. The page's files are
 * resources of this package. The calls are internal, and may change with any release.
 */
@NullMarked
package dev.sluice.server.console;

import org.jspecify.annotations.NullMarked;
