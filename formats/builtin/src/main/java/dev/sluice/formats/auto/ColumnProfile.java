package dev.sluice.formats.auto;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.textual.Excerpt;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What all the strings of one column, or of one field inside a column, have shown. */
final class ColumnProfile {
  private static final Pattern SERIAL_DAY = Pattern.compile("[34]\\d{4}([.,]\\d+)?");

  private final Speller speller;
  private final Map<Spelling, Candidate> candidates = new EnumMap<>(Spelling.class);
  private Candidate[] alive;
  private boolean hasBlanks;

  /** The first value that two spellings read differently. */
  private @Nullable String disputed;

  /**
   * How a column is read. One of the type STRING applies only where another type was declared.
   *
   * @param isPlain whether the format itself reads each value as this type
   */
  record Reading(Spelling spelling, DataType type, boolean isPlain) {}

  ColumnProfile(Speller speller) {
    this.speller = speller;
    speller.candidates().forEach(spelling -> candidates.put(spelling, new Candidate(spelling)));
    this.alive = candidates.values().toArray(Candidate[]::new);
  }

  /** Whether the column is text, whatever comes. */
  boolean isSettled() {
    return alive.length == 0;
  }

  /** Takes in the strings of a batch, at the rows that are not NULL. */
  void see(ByteValues strings, IntPredicate isSet) {
    int[] shapes = new int[strings.count()];
    int[] counts = new int[Shapes.COUNT];
    for (int row = 0; speller.judgesByShape() && row < shapes.length; row++) {
      shapes[row] =
          isSet.test(row)
              ? Shapes.of(strings.data(), strings.start(row), strings.start(row + 1))
              : Shapes.NONE;
      counts[shapes[row]]++;
    }
    for (int row = 0; row < shapes.length && !isSettled(); row++) {
      int times = shapes[row] == Shapes.NONE ? 1 : counts[shapes[row]];
      counts[shapes[row]] = 0;
      if (times > 0 && isSet.test(row)) {
        see(
            new String(
                strings.data(), strings.start(row), strings.length(row), StandardCharsets.UTF_8),
            times);
      }
    }
  }

  private void see(String text, int times) {
    if (speller.isMissing(text)) {
      hasBlanks = true;
      return;
    }
    String reading = null;
    boolean anyHopeless = false;
    for (Candidate candidate : alive) {
      String plain = candidate.see(text, times, speller);
      if (disputed == null && plain != null && reading != null && !plain.equals(reading)) {
        disputed = text;
      }
      reading = plain == null ? reading : plain;
      anyHopeless |= candidate.isHopeless();
    }
    if (anyHopeless) {
      alive =
          Stream.of(alive).filter(candidate -> !candidate.isHopeless()).toArray(Candidate[]::new);
    }
  }

  void merge(ColumnProfile later) {
    candidates.forEach(
        (spelling, candidate) ->
            candidate.merge(Objects.requireNonNull(later.candidates.get(spelling))));
    hasBlanks |= later.hasBlanks;
    disputed = disputed == null ? later.disputed : disputed;
  }

  /**
   * The first value, if all are numbers and it is where a spreadsheet puts the years 1982 to 2036.
   */
  Optional<String> serialDay() {
    return fitting().stream()
        .filter(candidate -> candidate.spelling().isNumber())
        .map(Candidate::firstFit)
        .filter(SERIAL_DAY.asMatchPredicate())
        .findFirst();
  }

  /** The notation of numbers that this column proves, because the other one cannot read it. */
  Optional<Spelling> provenNotation() {
    List<Candidate> fitting = fitting();
    return fitting.size() == 1 && fitting.get(0).hasSureValue()
        ? Optional.of(fitting.get(0).spelling()).filter(Spelling::isNumber)
        : Optional.empty();
  }

  /**
   * The reading, or empty if the column stays text. If that may surprise, the reason goes to {@code
   * why}. {@code notations} are those that the other columns prove.
   */
  Optional<Reading> decide(Set<Spelling> notations, Consumer<String> why) {
    List<Candidate> fitting = fitting();
    if (fitting.isEmpty()) {
      return ofMisfits(why);
    }
    Candidate first = fitting.get(0);
    Optional<Candidate> chosen;
    if (fitting.size() > 1 && disputed != null && first.spelling() != Spelling.STATED) {
      chosen = settle(fitting, disputed, notations, why);
    } else {
      chosen = Optional.of(first).filter(candidate -> isReadable(candidate, why));
    }
    return chosen
        .filter(candidate -> candidate.type() != Primitive.STRING)
        .map(
            candidate ->
                new Reading(
                    candidate.spelling(),
                    candidate.type(),
                    !hasBlanks
                        && !candidate.needsRespelling()
                        && speller.formatReadsPlain(candidate.type())));
  }

  private List<Candidate> fitting() {
    return candidates.values().stream().filter(Candidate::fitsAll).toList();
  }

  private static Optional<Candidate> settle(
      List<Candidate> rivals, String disputed, Set<Spelling> notations, Consumer<String> why) {
    Candidate first = rivals.get(0);
    if (first.spelling().isTime()) {
      boolean hasTimes = first.type() == Primitive.TIMESTAMP;
      why.accept(
          "%s may have the day or the month first. The option `%s` settles it, with a pattern such as '%s'"
              .formatted(
                  Excerpt.of(disputed),
                  hasTimes ? "timestampFormat" : "dateFormat",
                  hasTimes ? "d/M/yyyy H:mm" : "d/M/yyyy"));
      return Optional.empty();
    }
    if (notations.size() == 1) {
      return rivals.stream().filter(rival -> notations.contains(rival.spelling())).findFirst();
    }
    // With nothing that points to a decimal comma, 1.234 is what it is in SQL.
    if (!disputed.contains(",") && !notations.contains(Spelling.DECIMAL_COMMA)) {
      return Optional.of(first);
    }
    why.accept(
        "the mark in %s may be a decimal one or may group thousands. The option `locale` settles it, as in 'en-US' or 'de-DE'"
            .formatted(Excerpt.of(disputed)));
    return Optional.empty();
  }

  private static boolean isReadable(Candidate candidate, Consumer<String> why) {
    String example = Excerpt.of(candidate.firstFit());
    if (candidate.spelling() == Spelling.SHORT_DATE) {
      why.accept(
          example
              + " does not show its century or the order of its parts. The option `dateFormat`"
              + " settles it, with a pattern such as 'd/M/yy'");
    } else if (candidate.spelling() == Spelling.WITH_UNIT) {
      why.accept("its numbers have a unit, as in " + example);
    } else if (!candidate.hasSureValue()) {
      why.accept(example + " may or may not be a number. The option `locale` says that it is");
    } else {
      return true;
    }
    return false;
  }

  /** The column stays text, but under a declared type a misfit must not spoil the other values. */
  private Optional<Reading> ofMisfits(Consumer<String> why) {
    List<Candidate> likely =
        candidates.values().stream()
            .filter(candidate -> candidate.fitsMost() && candidate.spelling() != Spelling.WITH_UNIT)
            .sorted(Comparator.comparingLong(Candidate::misfits))
            .toList();
    if (likely.isEmpty()) {
      return Optional.empty();
    }
    Candidate best = likely.get(0);
    explainMisfit(best, why);
    boolean hasRival =
        disputed != null && likely.size() > 1 && likely.get(1).misfits() == best.misfits();
    return best.needsRespelling() && !hasRival
        ? Optional.of(new Reading(best.spelling(), Primitive.STRING, false))
        : Optional.empty();
  }

  private static void explainMisfit(Candidate best, Consumer<String> why) {
    why.accept(
        "%s is not %s like %s (%s in all). If it means that a value is missing, state it as the option `nullValue`"
            .formatted(
                Excerpt.of(best.firstMisfit()),
                best.spelling().noun(),
                Excerpt.of(best.firstFit()),
                best.misfits() == 1 ? "1 such value" : best.misfits() + " such values"));
  }
}
