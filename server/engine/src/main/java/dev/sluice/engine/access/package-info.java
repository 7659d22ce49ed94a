/** What a statement may reach, and how much of the machine it may take. */
@NullMarked
package dev.sluice.engine.access;

import org.jspecify.annotations.NullMarked;
