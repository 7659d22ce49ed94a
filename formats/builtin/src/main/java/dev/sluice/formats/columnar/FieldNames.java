package dev.sluice.formats.columnar;

import dev.sluice.api.internal.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Matches the names that a query wants to those of a file. */
public final class FieldNames {
  private FieldNames() {}

  /** The position of the field of this name in any case. One in the same case is preferred. */
  public static <T> Optional<Integer> find(String wanted, List<T> fields, Function<T, String> name)
      throws IOException {
    List<Integer> exact = new ArrayList<>();
    List<Integer> similar = new ArrayList<>();
    for (int index = 0; index < fields.size(); index++) {
      String candidate = name.apply(fields.get(index));
      if (candidate.equalsIgnoreCase(wanted)) {
        (candidate.equals(wanted) ? exact : similar).add(index);
      }
    }
    List<Integer> matches = exact.isEmpty() ? similar : exact;
    if (matches.size() > 1) {
      throw new IOException("It has several columns named %s.".formatted(Names.quote(wanted)));
    }
    return matches.stream().findFirst();
  }
}
