/** A real engine and real servers on loopback, for the tests of this module. */
@NullMarked
package dev.sluice.server.testing;

import org.jspecify.annotations.NullMarked;
