/**
 * What Sluice's own modules share. Unlike the packages beside it, this tree may change in any
 * release.
 */
@NullMarked
package dev.sluice.api.internal;

import org.jspecify.annotations.NullMarked;
