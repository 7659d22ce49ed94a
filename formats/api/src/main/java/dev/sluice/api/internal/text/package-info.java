/**
 * Values as text, both ways, exactly as Spark prints and parses them. Values are the objects that
 * {@link dev.sluice.api.type.TypeKind} lists. Everything here is safe for many threads.
 */
@NullMarked
package dev.sluice.api.internal.text;

import org.jspecify.annotations.NullMarked;
