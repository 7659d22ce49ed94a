package dev.sluice.spark;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.engine.cluster.protocol.Reply;
import java.time.DateTimeException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkRuntimeException;
import org.apache.spark.SparkThrowable;
import org.xml.sax.SAXParseException;

/** Finds, in what Spark has thrown, the error that the user should get. */
final class SparkErrors {
  private static final Pattern CONDITION = Pattern.compile("\\[([A-Z0-9_]+)[A-Z0-9_.]*] ");

  /** What follows is about the generated SQL, or the stack. */
  private static final Pattern END_OF_REASON = Pattern.compile(" SQLSTATE: |\\n");

  private static final String DATA_EXCEPTION = "22";

  private SparkErrors() {}

  /**
   * @param hasRun whether rows were being computed. Before that, few failures are about a value
   */
  static Reply.Failed reply(Throwable failure, boolean hasRun) {
    List<Throwable> chain = Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    // With a local master, the class is the executor's copy of it.
    Stream<Throwable> ours =
        chain.stream()
            .filter(cause -> cause.getClass().getName().equals(SluiceException.class.getName()));
    Optional<Reply.Failed> known =
        Stream.concat(ours, chain.stream().filter(SparkThrowable.class::isInstance))
            .flatMap(cause -> known(cause).stream())
            // That would blame the server for a fault of Spark's.
            .filter(failed -> failed.condition() != Condition.INTERNAL_ERROR)
            .findFirst();
    if (known.isPresent()) {
      return known.get();
    }
    Throwable root = chain.get(chain.size() - 1);
    if (root instanceof ArithmeticException) {
      return new Reply.Failed(Condition.ARITHMETIC_OVERFLOW, describe(root) + ".");
    }
    if (hasRun && isAboutAValue(root)) {
      return new Reply.Failed(Condition.INVALID_PARAMETER_VALUE, describe(root) + ".");
    }
    return new Reply.Failed(
        Condition.SPARK_ENGINE_FAILURE, "The statement failed on Spark: " + describe(root) + ".");
  }

  /** The first sentence or so, without a full stop. */
  static String describe(Throwable failure) {
    String message = failure.getMessage();
    return message == null
        ? failure.getClass().getSimpleName()
        : END_OF_REASON.split(message.strip(), 2)[0].replaceFirst("[.;]$", "");
  }

  /** Some of Spark's functions have only a numbered condition, or let Java's exceptions through. */
  private static boolean isAboutAValue(Throwable root) {
    if (root instanceof SparkThrowable named && named.getSqlState() != null) {
      return named.getSqlState().startsWith(DATA_EXCEPTION);
    }
    return root instanceof SparkRuntimeException
        || root instanceof IllegalArgumentException
        || root instanceof DateTimeException
        || root instanceof SAXParseException;
  }

  private static Optional<Reply.Failed> known(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    Matcher condition = CONDITION.matcher(message);
    if (!condition.lookingAt()) {
      return Optional.empty();
    }
    String detail = message.substring(condition.end()).split(" SQLSTATE: ", 2)[0];
    return Stream.of(Condition.values())
        .filter(known -> known.name().equals(condition.group(1)))
        .findFirst()
        .map(known -> new Reply.Failed(known, detail));
  }
}
