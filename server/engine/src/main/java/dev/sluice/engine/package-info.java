/**
 * The engine as a server or a shell sees it: open an {@code Engine}, connect a {@code Session}, and
 * run each statement through an {@code Execution}. Every failure is a {@code SluiceException}.
 */
@NullMarked
package dev.sluice.engine;

import org.jspecify.annotations.NullMarked;
