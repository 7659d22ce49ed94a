package dev.sluice.api.error;

/** Takes what the user should hear of a statement that succeeds. Safe to call from any thread. */
@FunctionalInterface
public interface Warnings {
  void add(String message);

  /** Takes a part of a count. The parts of one subject should reach the user as one warning. */
  default void count(Tally part) {
    add(part.message());
  }
}
