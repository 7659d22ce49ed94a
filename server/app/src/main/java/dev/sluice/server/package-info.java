/**
 * The server: an engine behind one HTTP port that speaks Avatica, in JSON and protobuf, and the
 * driver's own protocol. {@link dev.sluice.server.SluiceServer} puts the parts together.
 */
@NullMarked
package dev.sluice.server;

import org.jspecify.annotations.NullMarked;
