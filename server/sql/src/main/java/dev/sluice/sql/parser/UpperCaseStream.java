package dev.sluice.sql.parser;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Shows the lexer upper-case letters, as the grammar wants, while tokens keep the text as typed.
 */
final class UpperCaseStream implements CharStream {
  private final CharStream text;

  UpperCaseStream(CharStream text) {
    this.text = text;
  }

  @Override
  public int LA(int offset) {
    int codePoint = text.LA(offset);
    return codePoint <= 0 ? codePoint : Character.toUpperCase(codePoint);
  }

  @Override
  public String getText(Interval interval) {
    return text.getText(interval);
  }

  @Override
  public void consume() {
    text.consume();
  }

  @Override
  public int mark() {
    return text.mark();
  }

  @Override
  public void release(int marker) {
    text.release(marker);
  }

  @Override
  public int index() {
    return text.index();
  }

  @Override
  public void seek(int index) {
    text.seek(index);
  }

  @Override
  public int size() {
    return text.size();
  }

  @Override
  public String getSourceName() {
    return text.getSourceName();
  }
}
