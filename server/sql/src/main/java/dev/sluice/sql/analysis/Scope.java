package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.plan.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names that an expression can see, in tiers: the first tier that has a name decides.
 *
 * @param aliases earlier items of the select list, which come after the local tiers
 * @param outer the scope of the enclosing query, which comes last
 */
record Scope(List<List<Attribute>> local, List<Attribute> aliases, Optional<Scope> outer) {
  private static final int MAX_QUALIFIER_PARTS = 3;
  private static final int SUGGESTIONS = 5;

  /** An attribute, and the rest of the name, which picks fields of it. */
  record Match(Attribute attribute, List<String> fields) {}

  static Scope of(Relation input, Optional<Scope> outer) {
    return new Scope(List.of(input.columns(), input.hidden()), List.of(), outer);
  }

  /** This scope under a tier that hides its names. */
  Scope behind(List<Attribute> tier) {
    return new Scope(Stream.concat(Stream.of(tier), local.stream()).toList(), aliases, outer);
  }

  Scope withAliases(List<Attribute> newAliases) {
    return new Scope(local, List.copyOf(newAliases), outer);
  }

  Optional<Match> findLocal(List<String> name) {
    return local.stream()
        .flatMap(tier -> find(tier, name, Condition.AMBIGUOUS_REFERENCE).stream())
        .findFirst();
  }

  Optional<Match> find(List<String> name) {
    return findLocal(name)
        .or(() -> find(aliases, name, Condition.AMBIGUOUS_LATERAL_COLUMN_ALIAS))
        .or(() -> outer.flatMap(scope -> scope.find(name)));
  }

  SluiceException unresolved(List<String> name) {
    Map<String, String> shown = new LinkedHashMap<>();
    for (Attribute attribute : local.stream().flatMap(List::stream).toList()) {
      if (attribute.role() == Attribute.Role.COLUMN) {
        shown.putIfAbsent(
            attribute.name(), name.size() > 1 ? attribute.quoted() : Names.quote(attribute.name()));
      }
    }
    List<String> near =
        Names.nearest(name.get(name.size() - 1), shown.keySet(), SUGGESTIONS).stream()
            .map(shown::get)
            .toList();
    return Condition.UNRESOLVED_COLUMN.error(
        "There is no column %s here.%s%s",
        Names.quote(name),
        near.isEmpty() ? "" : " Did you mean one of " + String.join(", ", near) + "?",
        shown.containsKey("_c0") && shown.containsKey("_c1")
            ? " If a file's first row names its columns, state the option `header`."
            : "");
  }

  /**
   * The longest qualifier wins, so {@code t.a} is a table's column before it is a struct's field.
   */
  private static Optional<Match> find(
      List<Attribute> tier, List<String> name, Condition ambiguity) {
    for (int length = Math.min(MAX_QUALIFIER_PARTS, name.size() - 1); length >= 0; length--) {
      Map<Expr, Attribute> found = new LinkedHashMap<>();
      for (Attribute attribute : tier) {
        if (attribute.name().equalsIgnoreCase(name.get(length))
            && attribute.isQualifiedBy(name.subList(0, length))
            && (length > 0 || attribute.role() != Attribute.Role.JOIN_KEY)) {
          found.putIfAbsent(attribute.origin(), attribute);
        }
      }
      if (found.size() > 1) {
        throw ambiguity.error(
            "%s could be any of %s.",
            Names.quote(name),
            found.values().stream().map(Attribute::quoted).collect(Collectors.joining(", ")));
      }
      if (found.size() == 1) {
        return Optional.of(
            new Match(found.values().iterator().next(), name.subList(length + 1, name.size())));
      }
    }
    return Optional.empty();
  }
}
