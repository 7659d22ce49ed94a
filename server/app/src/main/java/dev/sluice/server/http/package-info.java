/**
 * HTTP on Jetty, which no other package sees: the port and TLS, the checks that every request must
 * pass, and the choice of a route.
 */
@NullMarked
package dev.sluice.server.http;

import org.jspecify.annotations.NullMarked;
