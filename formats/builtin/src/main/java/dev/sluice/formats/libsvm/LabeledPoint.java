package dev.sluice.formats.libsvm;

import dev.sluice.api.error.Condition;
import dev.sluice.formats.textual.Excerpt;
import dev.sluice.formats.textual.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line, such as {@code 1.0 1:0.5 3:2}.
 *
 * @param indices ascending and from 0, where the file counts from 1
 */
record LabeledPoint(double label, List<Integer> indices, List<Double> values) {
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");
  private static final byte SPARSE = 0;
  private static final byte DENSE = 1;

  /** Reads on to the next line that is neither blank nor a comment. Null at the end. */
  static @Nullable LabeledPoint next(Lines lines) throws IOException {
    while (lines.next()) {
      String line = lines.text().strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        try {
          return parse(line);
        } catch (IllegalArgumentException e) {
          throw new IOException(
              "Line %d, %s, is not a label followed by index:value pairs whose indices ascend from 1."
                  .formatted(lines.number(), Excerpt.of(line)),
              e);
        }
      }
    }
    return null;
  }

  /** The point of a label, and of a vector in the struct that Spark stores it in. */
  static LabeledPoint of(@Nullable Object label, @Nullable Object vector) {
    if (label instanceof Double number
        && vector instanceof List<?> parts
        && parts.get(3) instanceof List<?> values) {
      List<?> indices =
          Objects.equals(parts.get(0), DENSE)
              ? IntStream.range(0, values.size()).boxed().toList()
              : (List<?>) parts.get(2);
      if (indices != null
          && indices.size() == values.size()
          && Stream.concat(indices.stream(), values.stream()).allMatch(Objects::nonNull)) {
        LabeledPoint point =
            new LabeledPoint(
                number,
                indices.stream().map(Integer.class::cast).toList(),
                values.stream().map(Double.class::cast).toList());
        if (point.ascends()) {
          return point;
        }
      }
    }
    throw Condition.UNSUPPORTED_FEATURE.error(
        "LIBSVM cannot hold a NULL, or a vector without one ascending index for each value.");
  }

  /** The least size of a vector that holds this point. */
  int size() {
    return indices.isEmpty() ? 0 : indices.get(indices.size() - 1) + 1;
  }

  List<?> sparse(int size) {
    return List.of(SPARSE, size, indices, values);
  }

  List<?> dense(int size) {
    List<Double> all = new ArrayList<>(Collections.nCopies(size, 0.0));
    for (int index = 0; index < indices.size(); index++) {
      all.set(indices.get(index), values.get(index));
    }
    return Arrays.<@Nullable Object>asList(DENSE, null, null, all);
  }

  String text() {
    StringBuilder line = new StringBuilder().append(label);
    for (int index = 0; index < indices.size(); index++) {
      line.append(' ').append(indices.get(index) + 1L).append(':').append(values.get(index));
    }
    return line.toString();
  }

  private boolean ascends() {
    return IntStream.range(0, indices.size())
        .allMatch(index -> indices.get(index) > (index == 0 ? -1 : indices.get(index - 1)));
  }

  private static LabeledPoint parse(String line) {
    String[] items = BLANKS.split(line, -1);
    List<Integer> indices = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    for (int item = 1; item < items.length; item++) {
      int colon = items[item].indexOf(':');
      indices.add(Math.max(0, Integer.parseInt(items[item].substring(0, Math.max(colon, 0)))) - 1);
      values.add(Double.valueOf(items[item].substring(colon + 1)));
    }
    LabeledPoint point = new LabeledPoint(Double.parseDouble(items[0]), indices, values);
    if (!point.ascends()) {
      throw new IllegalArgumentException(line);
    }
    return point;
  }
}
