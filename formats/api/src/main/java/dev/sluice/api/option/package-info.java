/** Options of sources, each declared once for parsing, validation and the reference page. */
@NullMarked
package dev.sluice.api.option;

import org.jspecify.annotations.NullMarked;
