/**
 * Real Spark behind a loopback socket, as the judge of Sluice's answers and files. It runs in a JVM
 * of its own and uses no other part of Sluice.
 */
@NullMarked
package dev.sluice.oracle;

import org.jspecify.annotations.NullMarked;
