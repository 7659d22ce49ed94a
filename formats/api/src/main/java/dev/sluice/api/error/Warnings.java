package dev.sluice.api.error;

/** Takes what the user should hear of a statement that succeeds. Safe to call from any thread. */
@FunctionalInterface
public interface Warnings {
  void add(String message);
}
