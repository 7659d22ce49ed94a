package dev.sluice.api.type;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of a map: its keys and, at the same positions, its values. */
public record MapValue(List<Object> keys, List<@Nullable Object> values) {
  public int size() {
    return keys.size();
  }
}
