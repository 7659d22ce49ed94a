package dev.sluice.engine.duckdb.function;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** The ways in which Spark names a result column after the call that it holds. */
public final class CallLabels {
  private CallLabels() {}

  /** {@code (a + b)}, or a plain call if the operator was called by a name such as {@code mod}. */
  public static String infix(String name, List<String> operands) {
    return "(" + String.join(" " + name + " ", operands) + ")";
  }

  /** An infix operator that is shown in one spelling, whatever it was called by. */
  public static BiFunction<String, List<String>, String> infix(String operator) {
    return (name, operands) -> infix(operator, operands);
  }

  public static String call(String name, List<String> arguments) {
    return name + "(" + String.join(", ", arguments) + ")";
  }

  /** A call that is shown under another name. */
  public static BiFunction<String, List<String>, String> call(String shownName) {
    return (name, arguments) -> call(shownName, arguments);
  }

  /** A call that is shown with the name in capitals. */
  public static String upperCase(String name, List<String> arguments) {
    return call(name.toUpperCase(Locale.ROOT), arguments);
  }

  /** A format in which {@code %s} stands for an argument. */
  public static BiFunction<String, List<String>, String> format(String format) {
    return (name, arguments) -> String.format(Locale.ROOT, format, arguments.toArray());
  }
}
