/** The state of a connection, and what a statement is given while it runs. */
@NullMarked
package dev.sluice.engine.session;

import org.jspecify.annotations.NullMarked;
