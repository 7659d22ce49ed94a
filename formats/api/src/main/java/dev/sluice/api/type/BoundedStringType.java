package dev.sluice.api.type;

import java.util.Locale;

/** CHAR(n) or VARCHAR(n): a string whose length is checked when it is stored in a table. */
public record BoundedStringType(Style style, int length) implements DataType {
  /** A CHAR is padded with blanks to its length; a VARCHAR is not. */
  public enum Style {
    CHAR,
    VARCHAR
  }

  @Override
  public TypeKind kind() {
    return TypeKind.STRING;
  }

  @Override
  public String simpleName() {
    return style.name().toLowerCase(Locale.ROOT) + "(" + length + ")";
  }

  @Override
  public DataType unbounded() {
    return Primitive.STRING;
  }
}
