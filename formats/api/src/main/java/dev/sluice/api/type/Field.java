package dev.sluice.api.type;

/** A column of a schema, or a field of a struct. */
public record Field(String name, DataType type) {
  public Field withType(DataType newType) {
    return new Field(name, newType);
  }
}
