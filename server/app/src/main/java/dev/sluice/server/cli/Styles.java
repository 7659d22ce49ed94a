package dev.sluice.server.cli;

import org.jline.utils.AttributedStyle;

/** The shell's colours. They are off if the environment has {@code NO_COLOR}. */
final class Styles {
  static final AttributedStyle KEYWORD = unlessOff(AttributedStyle.BOLD);
  static final AttributedStyle NOTE = unlessOff(AttributedStyle.DEFAULT.faint());
  static final AttributedStyle STRING = colored(AttributedStyle.GREEN);
  static final AttributedStyle WARNING = colored(AttributedStyle.YELLOW);
  static final AttributedStyle ERROR = colored(AttributedStyle.RED);

  private Styles() {}

  private static AttributedStyle colored(int color) {
    return unlessOff(AttributedStyle.DEFAULT.foreground(color));
  }

  private static AttributedStyle unlessOff(AttributedStyle style) {
    return System.getenv().getOrDefault("NO_COLOR", "").isEmpty() ? style : AttributedStyle.DEFAULT;
  }
}
