package dev.sluice.formats;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Seeded schemas and rows, rich in limits, NULLs, repeats and empty things. */
public final class RandomTable {
  /** A table whose values are the objects that {@link TypeKind} lists. */
  public record Table(StructType schema, List<List<Object>> rows) {}

  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();
  private static final List<String> WORDS =
      List.of(
          "", " ", "a", "null", "żółw", "🐢", "a,b", "\"q\"", "x\\y", "<&>", "line\nbreak", "\t");
  private static final List<Double> DOUBLES =
      List.of(
          0.0,
          -0.0,
          Double.NaN,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.MIN_VALUE,
          Double.MAX_VALUE);

  private final Random random;
  private final Predicate<DataType> allowedTypes;
  private final Predicate<Object> allowedValues;

  /** {@code allowedValues} is asked about every value at any depth, and about NULL. */
  public RandomTable(long seed, Predicate<DataType> allowedTypes, Predicate<Object> allowedValues) {
    this.random = new Random(seed);
    this.allowedTypes = allowedTypes;
    this.allowedValues = allowedValues;
  }

  /** The first column numbers the rows. */
  public Table table(int rowCount) {
    List<Field> fields = new ArrayList<>(List.of(new Field("id", Primitive.INT)));
    for (int column = 1 + random.nextInt(8); column > 0; column--) {
      fields.add(new Field("c" + column, type(3)));
    }
    return table(new StructType(fields), rowCount);
  }

  public Table table(StructType schema, int rowCount) {
    List<List<Object>> rows = new ArrayList<>();
    for (int id = 0; id < rowCount; id++) {
      rows.add(new ArrayList<>(schema.field(0).type() == Primitive.INT ? List.of(id) : List.of()));
    }
    for (Field column :
        schema.fields().subList(rows.isEmpty() ? 0 : rows.get(0).size(), schema.size())) {
      // Encoders choose by how often values repeat, so columns differ in that.
      double repeats = List.of(0.0, 0.5, 0.99).get(random.nextInt(3));
      for (int id = 0; id < rowCount; id++) {
        List<Object> row = rows.get(id);
        boolean repeat = id > 0 && random.nextDouble() < repeats;
        row.add(
            repeat
                ? rows.get(id - 1 - random.nextInt(Math.min(id, 3))).get(row.size())
                : value(column.type()));
      }
    }
    return new Table(schema, rows);
  }

  private DataType type(int depth) {
    DataType type;
    do {
      type =
          switch (random.nextInt(depth == 0 ? 5 : 8)) {
            case 0 -> decimalType();
            case 1 ->
                pick(
                    List.of(
                        YearMonthIntervalType.YEAR_TO_MONTH,
                        DayTimeIntervalType.DAY_TO_SECOND,
                        Primitive.STRING));
            case 2, 3, 4 -> pick(List.of(Primitive.values()));
            case 5 -> new ArrayType(type(depth - 1));
            case 6 -> new MapType(pick(List.of(Primitive.STRING, Primitive.INT)), type(depth - 1));
            default ->
                new StructType(
                    IntStream.rangeClosed(0, random.nextInt(3))
                        .mapToObj(index -> new Field("f" + index, type(depth - 1)))
                        .toList());
          };
    } while (type == Primitive.CALENDAR_INTERVAL || !allowedTypes.test(type));
    return type;
  }

  private DecimalType decimalType() {
    int precision = pick(List.of(1, 9, 10, 18, 19, 27, 38));
    return new DecimalType(precision, random.nextInt(precision + 1));
  }

  private Object value(DataType type) {
    Object value;
    do {
      value = random.nextInt(8) == 0 ? null : presentValue(type);
    } while (!allowedValues.test(value));
    return value;
  }

  private Object presentValue(DataType type) {
    return switch (type.kind()) {
      case NULL, CALENDAR_INTERVAL -> null;
      case BOOLEAN -> random.nextBoolean();
      case TINYINT -> (byte) whole(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case SMALLINT -> (short) whole(Short.MIN_VALUE, Short.MAX_VALUE);
      case INT, YEAR_MONTH_INTERVAL -> (int) whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
      case BIGINT, DAY_TIME_INTERVAL -> whole(Long.MIN_VALUE, Long.MAX_VALUE);
      case FLOAT -> (float) real();
      case DOUBLE -> real();
      case DECIMAL -> decimal((DecimalType) type);
      case STRING ->
          random.nextBoolean() ? pick(WORDS) : pick(WORDS) + random.nextLong() + pick(WORDS);
      case BINARY -> {
        byte[] bytes = new byte[random.nextInt(20)];
        random.nextBytes(bytes);
        yield bytes;
      }
      case DATE -> (int) whole(FIRST_DAY, LAST_DAY);
      case TIMESTAMP, TIMESTAMP_NTZ ->
          whole(FIRST_DAY * Epoch.MICROS_PER_DAY, (LAST_DAY + 1) * Epoch.MICROS_PER_DAY - 1);
      case ARRAY -> values(((ArrayType) type).element(), random.nextInt(4));
      case MAP -> {
        MapType map = (MapType) type;
        List<Object> keys =
            values(map.key(), random.nextInt(4)).stream()
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        yield new MapValue(keys, values(map.value(), keys.size()));
      }
      case STRUCT ->
          ((StructType) type).fields().stream().map(field -> value(field.type())).toList();
    };
  }

  private List<Object> values(DataType type, int count) {
    return IntStream.range(0, count).mapToObj(index -> value(type)).toList();
  }

  private long whole(long least, long greatest) {
    return switch (random.nextInt(8)) {
      case 0 -> least;
      case 1 -> greatest;
      case 2, 3 -> random.nextInt(5) - 2;
      default -> random.nextLong(least, greatest);
    };
  }

  private double real() {
    return random.nextInt(4) == 0
        ? pick(DOUBLES)
        : random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
  }

  private BigDecimal decimal(DecimalType type) {
    BigInteger limit = BigInteger.TEN.pow(type.precision());
    BigInteger unscaled =
        random.nextInt(4) == 0
            ? limit.subtract(BigInteger.ONE)
            : new BigInteger(1 + random.nextInt(127), random).mod(limit);
    return new BigDecimal(random.nextBoolean() ? unscaled : unscaled.negate(), type.scale());
  }

  private <T> T pick(List<? extends T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
