/**
 * The interfaces of {@code java.sql}, over a {@link dev.sluice.jdbc.remote.RemoteSession}. The
 * large ones are built in layers, with what is constant or refused in the lower. Internal.
 */
@NullMarked
package dev.sluice.jdbc.client;

import org.jspecify.annotations.NullMarked;
