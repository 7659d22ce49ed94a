/**
 * What a statement may reach, and how much of the machine it may take. It uses nothing else of the
 * engine.
 */
@NullMarked
package dev.sluice.engine.access;

import org.jspecify.annotations.NullMarked;
