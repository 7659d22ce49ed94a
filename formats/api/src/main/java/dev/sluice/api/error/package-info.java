/** The one catalogue of errors, the exception that carries them, and warnings. */
@NullMarked
package dev.sluice.api.error;

import org.jspecify.annotations.NullMarked;
