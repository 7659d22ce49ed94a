/**
 * The messages between the driver and the server, as {@code docs/protocol.md} describes them. Both
 * sides use these classes; applications must not.
 */
@NullMarked
package dev.sluice.jdbc.protocol;

import org.jspecify.annotations.NullMarked;
