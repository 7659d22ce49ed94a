/**
 * The Avatica protocol, in JSON and protobuf, for stock clients and the ODBC driver. Avatica's
 * library gives the messages; what they mean is decided here.
 */
@NullMarked
package dev.sluice.server.avatica;

import org.jspecify.annotations.NullMarked;
