/** The immutable result of analysis: names resolved, expressions typed, every cast explicit. */
@NullMarked
package dev.sluice.sql.plan;

import org.jspecify.annotations.NullMarked;
