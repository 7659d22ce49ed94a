/** The {@code sluice} command. {@code sql} is a client of the JDBC driver like any other. */
@NullMarked
package dev.sluice.server.cli;

import org.jspecify.annotations.NullMarked;
