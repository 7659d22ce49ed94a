/**
 * The driver's end of the protocol: where to connect, requests that are safe to repeat, and rows
 * decoded from column frames. Internal.
 */
@NullMarked
package dev.sluice.jdbc.remote;

import org.jspecify.annotations.NullMarked;
