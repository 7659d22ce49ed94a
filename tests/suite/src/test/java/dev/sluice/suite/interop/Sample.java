package dev.sluice.suite.interop;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded values of one type, as SQL that both engines read alike.
 *
 * @param edges values that every draw includes
 * @param anyValue makes one more
 */
record Sample(String type, List<String> edges, Function<Random, String> anyValue) {
  private static final int[] ALPHABET =
      "abcXYZ019 _-.=/\\:%#?*\"'[]{}^+~&;,@éß日😀\t\n".codePoints().toArray();
  private static final int LONGEST_TEXT = 12;
  private static final long SECONDS_IN_A_CENTURY = 3_155_760_000L;

  /** The types that a table can be partitioned by. */
  static List<Sample> atomic() {
    return List.of(
        new Sample("BOOLEAN", List.of("true", "false"), random -> "" + random.nextBoolean()),
        new Sample("TINYINT", List.of("-128", "127", "0"), random -> "" + (byte) random.nextInt()),
        new Sample("SMALLINT", List.of("-32768", "32767"), random -> "" + (short) random.nextInt()),
        new Sample("INT", List.of("-2147483648", "0"), random -> "" + random.nextInt()),
        new Sample(
            "BIGINT", List.of("-9223372036854775808", "1"), random -> "" + random.nextLong()),
        new Sample(
            "FLOAT",
            List.of("'NaN'", "'Infinity'", "'0.0'", "'1e10'"),
            random -> "'" + (float) anyDouble(random) + "'"),
        new Sample(
            "DOUBLE",
            List.of("'NaN'", "'-Infinity'", "'0.0'", "'1e7'"),
            random -> "'" + anyDouble(random) + "'"),
        decimal(9, 2),
        decimal(18, 0),
        decimal(19, 9),
        decimal(38, 10),
        new Sample(
            "STRING",
            List.of("''", "' '", "'null'", "'007'", "'a=b/c'", "'%41'", "'..'"),
            Sample::text),
        new Sample("VARCHAR(12)", List.of("'a '"), Sample::text),
        new Sample("CHAR(12)", List.of("'a'"), Sample::text),
        // No empty value: beside a NULL it makes Spark's own write fail.
        new Sample("BINARY", List.of("'a'"), Sample::text),
        new Sample(
            "DATE",
            List.of("'0001-01-01'", "'1582-10-10'", "'9999-12-31'"),
            random -> "'" + LocalDate.ofEpochDay(random.nextInt(-40_000, 40_000)) + "'"),
        new Sample(
            "TIMESTAMP",
            List.of("'1970-01-01 00:00:00'", "'2020-01-01 01:02:03.1'"),
            Sample::moment),
        new Sample("TIMESTAMP_NTZ", List.of("'2021-03-14 02:30:00'"), Sample::moment),
        new Sample(
            "INTERVAL YEAR TO MONTH",
            List.of("'0-0'"),
            random -> "'%d-%d'".formatted(random.nextInt(-99, 99), random.nextInt(12))),
        new Sample(
            "INTERVAL DAY TO SECOND",
            List.of("'0 00:00:00'"),
            random ->
                "'%d %d:30:15.%d'"
                    .formatted(
                        random.nextInt(-999, 999), random.nextInt(24), random.nextInt(1_000_000))));
  }

  /** The types that a table can be bucketed by. Spark hashes no maps. */
  static List<Sample> hashable() {
    return Stream.concat(
            atomic().stream(),
            Stream.of(
                new Sample(
                    "ARRAY<INT>",
                    List.of("array()", "array(NULL)"),
                    random -> "array(%d, NULL, %d)".formatted(random.nextInt(), random.nextInt())),
                new Sample(
                    "STRUCT<a:STRING,b:DOUBLE>",
                    List.of("struct(NULL, NULL)"),
                    random -> "struct(%s, '%s')".formatted(text(random), anyDouble(random))),
                new Sample(
                    "ARRAY<STRUCT<a:ARRAY<STRING>>>",
                    List.of("array(NULL)"),
                    random ->
                        "array(struct(array(%s, %s)))".formatted(text(random), text(random)))))
        .toList();
  }

  /** A query of rows {@code (id INT, k <type>)}: NULL, the edges, and random values. */
  String query(long seed, int randomValues) {
    Random random = new Random(seed);
    List<String> values = new ArrayList<>(edges);
    values.add("NULL");
    Stream.generate(() -> anyValue.apply(random)).limit(randomValues).forEach(values::add);
    return IntStream.range(0, values.size())
        .mapToObj(id -> "(%d, CAST(%s AS %s))".formatted(id, values.get(id), type))
        .collect(Collectors.joining(", ", "SELECT * FROM VALUES ", " AS sample(id, k)"));
  }

  @Override
  public String toString() {
    return type;
  }

  private static Sample decimal(int precision, int scale) {
    BigInteger bound = BigInteger.TEN.pow(precision);
    return new Sample(
        "DECIMAL(%d,%d)".formatted(precision, scale),
        List.of("0", "-1", new BigDecimal(BigInteger.ONE, scale).toPlainString()),
        random -> {
          BigInteger digits =
              new BigInteger(random.nextInt(1, bound.bitLength() + 1), random).mod(bound);
          return new BigDecimal(random.nextBoolean() ? digits : digits.negate(), scale)
              .toPlainString();
        });
  }

  private static double anyDouble(Random random) {
    return random.nextGaussian() * Math.pow(10, random.nextInt(-12, 12));
  }

  private static String moment(Random random) {
    long seconds = random.nextLong(-SECONDS_IN_A_CENTURY / 2, SECONDS_IN_A_CENTURY);
    int micros = random.nextBoolean() ? 0 : random.nextInt(1_000_000);
    return "'" + LocalDateTime.ofEpochSecond(seconds, micros * 1000, ZoneOffset.UTC) + "'";
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(1, LONGEST_TEXT + 1), 0, ALPHABET.length)
        .forEach(index -> text.appendCodePoint(ALPHABET[index]));
    return "'" + text.toString().replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
