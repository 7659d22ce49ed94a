package dev.sluice.suite.harness;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Cleans up when the JVM exits, last in first out, so that a server stops before its files go. */
public final class AtExit {
  private static final Deque<AutoCloseable> STEPS = new ConcurrentLinkedDeque<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(AtExit::runAll));
  }

  private AtExit() {}

  static <T extends AutoCloseable> T close(T step) {
    STEPS.push(step);
    return step;
  }

  public static void run(Runnable step) {
    STEPS.push(step::run);
  }

  private static void runAll() {
    for (AutoCloseable step : STEPS) {
      try {
        step.close();
      } catch (Exception e) {
        System.err.println("Could not clean up: " + e);
      }
    }
  }
}
