package dev.sluice.api.type;

/** A number of months, shown in the fields from {@code start} to {@code end}. */
public record YearMonthIntervalType(IntervalUnit start, IntervalUnit end) implements DataType {
  public static final YearMonthIntervalType YEAR_TO_MONTH =
      new YearMonthIntervalType(IntervalUnit.YEAR, IntervalUnit.MONTH);

  @Override
  public TypeKind kind() {
    return TypeKind.YEAR_MONTH_INTERVAL;
  }

  @Override
  public String simpleName() {
    return IntervalUnit.typeName(start, end);
  }
}
