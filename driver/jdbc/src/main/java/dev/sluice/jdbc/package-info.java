/**
 * The public surface of the JDBC driver: {@link dev.sluice.jdbc.SluiceDriver}, {@link
 * dev.sluice.jdbc.SluiceDataSource}, and the fluent reader and writer. The packages below this one
 * are internal. The driver uses nothing but Java 11.
 */
@NullMarked
package dev.sluice.jdbc;

import org.jspecify.annotations.NullMarked;
