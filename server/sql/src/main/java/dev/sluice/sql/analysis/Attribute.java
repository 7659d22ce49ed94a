package dev.sluice.sql.analysis;

import dev.sluice.api.internal.Names;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.TableSource;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A name that stands for a value.
 *
 * @param qualifier the name of the relation, whose last parts may be written before the name
 * @param origin tells two columns of one name, which are ambiguous, from one that was selected
 *     twice
 * @param declared the type that a table gave the column, which may be CHAR or VARCHAR
 */
record Attribute(
    String name, List<String> qualifier, Expr value, Role role, Expr origin, DataType declared) {
  /** How an attribute can be reached. */
  enum Role {
    COLUMN,
    /** The key of one side of a USING join, which needs its qualifier. */
    JOIN_KEY,
    /** A hidden column of a file, which no star includes. */
    METADATA
  }

  static Attribute of(String name, Expr value) {
    return new Attribute(name, List.of(), value, Role.COLUMN, value, value.type());
  }

  DataType type() {
    return value.type();
  }

  /** The value of an attribute of a relation, which is always a column of its plan. */
  Column column() {
    return (Column) value;
  }

  Attribute named(String newName) {
    return new Attribute(newName, qualifier, value, role, origin, declared);
  }

  Attribute qualified(List<String> newQualifier) {
    return new Attribute(name, newQualifier, value, role, origin, declared);
  }

  Attribute as(Role newRole) {
    return new Attribute(name, qualifier, value, newRole, origin, declared);
  }

  /** The same attribute, computed by another expression. */
  Attribute at(Expr newValue) {
    return new Attribute(name, qualifier, newValue, role, origin, declared);
  }

  /** A new attribute of this one's value and declared type, as {@code AS} makes it. */
  Attribute aliased(String alias) {
    return new Attribute(alias, List.of(), value, Role.COLUMN, Column.fresh(type()), declared);
  }

  boolean isQualifiedBy(List<String> prefix) {
    int skipped = qualifier.size() - prefix.size();
    return skipped >= 0
        && IntStream.range(0, prefix.size())
            .allMatch(index -> qualifier.get(skipped + index).equalsIgnoreCase(prefix.get(index)));
  }

  boolean isFileName() {
    return role == Role.METADATA && name.equals(TableSource.FILE_NAME_COLUMN);
  }

  /** The name as a message shows it. */
  String quoted() {
    return qualifier.isEmpty()
        ? Names.quote(name)
        : Names.quote(List.of(qualifier.get(qualifier.size() - 1), name));
  }
}
