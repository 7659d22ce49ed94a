package dev.sluice.api.type;

import java.util.function.Predicate;

/** Values under keys that are distinct and never NULL. */
public record MapType(DataType key, DataType value) implements DataType {
  @Override
  public TypeKind kind() {
    return TypeKind.MAP;
  }

  @Override
  public String simpleName() {
    return "map<" + key.simpleName() + "," + value.simpleName() + ">";
  }

  @Override
  public String sql() {
    return "MAP<" + key.sql() + ", " + value.sql() + ">";
  }

  @Override
  public MapType unbounded() {
    return new MapType(key.unbounded(), value.unbounded());
  }

  @Override
  public boolean contains(Predicate<DataType> test) {
    return test.test(this) || key.contains(test) || value.contains(test);
  }
}
