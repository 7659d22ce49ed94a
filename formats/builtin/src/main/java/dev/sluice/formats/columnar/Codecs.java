package dev.sluice.formats.columnar;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options that name a codec, whose bad values have an error of their own. */
public final class Codecs {
  private static final Pattern HADOOP_CLASS =
      Pattern.compile("org\\.apache\\.hadoop\\.io\\.compress\\.(\\w+)codec");

  private Codecs() {}

  /** An option whose values are the keys of {@code codecs}, in any case. */
  public static <T> Option<T> option(String name, Map<String, T> codecs, Condition unknown) {
    String accepts = "one of " + String.join(", ", new TreeSet<>(codecs.keySet()));
    return Option.of(
            name,
            accepts,
            text -> {
              T codec = codecs.get(shortName(Names.fold(text.trim())));
              if (codec == null) {
                throw unknown.error(
                    "There is no codec '%s' to write with: `%s` must be %s.", text, name, accepts);
              }
              return codec;
            })
        .scope(Option.Scope.WRITE);
  }

  /** Spark also takes the name of Hadoop's class for a codec. */
  private static String shortName(String name) {
    Matcher hadoopClass = HADOOP_CLASS.matcher(name);
    if (!hadoopClass.matches()) {
      return name;
    }
    return switch (hadoopClass.group(1)) {
      case "default" -> "deflate";
      case "zstandard" -> "zstd";
      default -> hadoopClass.group(1);
    };
  }
}
