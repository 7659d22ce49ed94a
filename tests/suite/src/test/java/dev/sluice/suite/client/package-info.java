/**
 * Real clients, replays of those that cannot run here, and the built driver, launcher and archive.
 */
@NullMarked
package dev.sluice.suite.client;

import org.jspecify.annotations.NullMarked;
