package dev.sluice.api.error;

/**
 * A count of like events, of which each split of a file sees a part.
 *
 * @param subject what is counted and where, such as {@code Malformed records in a.csv}
 * @param position orders the parts of one subject
 * @param first describes the first event of this part
 */
public record Tally(String subject, long count, long position, String first) {
  /** The sum of two parts of one subject. */
  public Tally plus(Tally other) {
    Tally earlier = position <= other.position ? this : other;
    return new Tally(subject, count + other.count, earlier.position, earlier.first);
  }

  public String message() {
    return subject + ": " + count + ". " + first;
  }
}
