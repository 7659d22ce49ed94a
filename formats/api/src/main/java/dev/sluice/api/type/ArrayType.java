package dev.sluice.api.type;

import java.util.function.Predicate;

/** A sequence of values of one type. */
public record ArrayType(DataType element) implements DataType {
  @Override
  public TypeKind kind() {
    return TypeKind.ARRAY;
  }

  @Override
  public String simpleName() {
    return "array<" + element.simpleName() + ">";
  }

  @Override
  public String sql() {
    return "ARRAY<" + element.sql() + ">";
  }

  @Override
  public ArrayType unbounded() {
    return new ArrayType(element.unbounded());
  }

  @Override
  public boolean contains(Predicate<DataType> test) {
    return test.test(this) || element.contains(test);
  }
}
