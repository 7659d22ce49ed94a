/** The server's end of the JDBC driver's own protocol, over HTTP and in process. */
@NullMarked
package dev.sluice.server.driver;

import org.jspecify.annotations.NullMarked;
