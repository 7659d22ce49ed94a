package dev.sluice.engine.session;

import dev.sluice.api.internal.Names;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The variables of one session. Their full names start with {@code system.session}. */
public final class Variables {
  private static final List<String> NAMESPACE = List.of("system", "session");

  /**
   * @param type as it was declared, with any length
   * @param initial the default, which is computed anew at each use
   * @param version differs after each assignment, so that cached rows can tell
   */
  public record Variable(DataType type, Literal value, Expression initial, UUID version) {
    public Variable withValue(Literal newValue) {
      return new Variable(type, newValue, initial, UUID.randomUUID());
    }
  }

  private final Map<String, Variable> byName = new HashMap<>();

  /** The folded last part of a name, if what stands before it is a variable's qualifier. */
  public static Optional<String> plainName(List<String> name) {
    List<String> folded = name.stream().map(Names::fold).toList();
    int qualifiers = name.size() - 1;
    return qualifiers <= NAMESPACE.size()
            && folded
                .subList(0, qualifiers)
                .equals(NAMESPACE.subList(NAMESPACE.size() - qualifiers, NAMESPACE.size()))
        ? Optional.of(folded.get(qualifiers))
        : Optional.empty();
  }

  public static List<String> fullName(String plainName) {
    return Stream.concat(NAMESPACE.stream(), Stream.of(plainName)).toList();
  }

  public synchronized Optional<Variable> find(List<String> name) {
    return plainName(name).map(byName::get);
  }

  /** Sets all at once, under their plain names. */
  public synchronized void putAll(Map<String, Variable> variables) {
    byName.putAll(variables);
  }

  /** Whether there was such a variable. */
  public synchronized boolean remove(String plainName) {
    return byName.remove(plainName) != null;
  }
}
