package dev.sluice.engine.duckdb.function.pattern;

import dev.sluice.engine.duckdb.lower.JavaCalls;

/** A text that lets a cancelled statement out of a match, which can take for ever. */
final class WatchedText implements CharSequence {
  private static final int READS_BETWEEN_CHECKS = 1 << 16;

  private final String text;
  private final JavaCalls statement;
  private int reads;

  WatchedText(String text, JavaCalls statement) {
    this.text = text;
    this.statement = statement;
  }

  @Override
  public char charAt(int index) {
    if (++reads % READS_BETWEEN_CHECKS == 0) {
      statement.checkNotCancelled();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
