/**
 * What the server holds for its clients, whatever they speak: connections and their owners, runs of
 * statements and their cursors, and the limits on both. It knows neither HTTP nor Avatica.
 */
@NullMarked
package dev.sluice.server.connection;

import org.jspecify.annotations.NullMarked;
