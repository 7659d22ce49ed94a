package dev.sluice.engine;

import dev.sluice.api.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@code ?} or {@code :name}.
 *
 * @param value of the class that {@link TypeKind} lists for the type
 */
public record Parameter(DataType type, @Nullable Object value) {}
