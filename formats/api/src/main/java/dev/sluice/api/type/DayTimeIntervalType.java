package dev.sluice.api.type;

/** A number of microseconds, shown in the fields from {@code start} to {@code end}. */
public record DayTimeIntervalType(IntervalUnit start, IntervalUnit end) implements DataType {
  public static final DayTimeIntervalType DAY_TO_SECOND =
      new DayTimeIntervalType(IntervalUnit.DAY, IntervalUnit.SECOND);

  @Override
  public TypeKind kind() {
    return TypeKind.DAY_TIME_INTERVAL;
  }

  @Override
  public String simpleName() {
    return IntervalUnit.typeName(start, end);
  }
}
