package dev.sluice.jdbc.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of a struct. */
public final class StructValue {
  private final List<String> names;
  private final List<@Nullable Object> values;

  public StructValue(List<String> names, List<@Nullable Object> values) {
    if (names.size() != values.size()) {
      throw new MalformedMessageException("a struct has more or fewer values than names");
    }
    this.names = names;
    this.values = values;
  }

  public List<String> names() {
    return names;
  }

  public List<@Nullable Object> values() {
    return values;
  }
}
