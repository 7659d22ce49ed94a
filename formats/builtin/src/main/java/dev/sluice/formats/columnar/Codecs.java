package dev.sluice.formats.columnar;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.type.Names;
import java.util.Map;
import java.util.TreeSet;

/** The options that name a codec, whose bad values have an error of their own. */
public final class Codecs {
  private Codecs() {}

  /** An option whose values are the keys of {@code codecs}, in any case. */
  public static <T> Option<T> option(String name, Map<String, T> codecs, Condition unknown) {
    String accepts = "one of " + String.join(", ", new TreeSet<>(codecs.keySet()));
    return Option.of(
            name,
            accepts,
            text -> {
              T codec = codecs.get(Names.fold(text.trim()));
              if (codec == null) {
                throw unknown.error(
                    "There is no codec '%s' to write with: `%s` must be %s.", text, name, accepts);
              }
              return codec;
            })
        .scope(Option.Scope.WRITE);
  }
}
