/**
 * The catalog and the types as JDBC describes them, for the driver and for Avatica clients alike.
 */
@NullMarked
package dev.sluice.server.metadata;

import org.jspecify.annotations.NullMarked;
