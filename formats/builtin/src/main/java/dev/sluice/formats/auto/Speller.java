package dev.sluice.formats.auto;

import dev.sluice.api.internal.text.DatetimeText;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.textual.TextOptions;
import dev.sluice.formats.textual.TextValues;
import java.text.DecimalFormatSymbols;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Respells values as Spark's sources spell them. Safe for many threads. */
final class Speller {
  private static final Option<String> NULL_VALUE = Option.text("nullValue");
  private static final Pattern SHORT_DATE =
      Pattern.compile(
          "(\\d\\d?/\\d\\d?/|\\d\\d([-.])\\d\\d\\2|\\d\\d?[ -]\\p{L}{3}[ -])\\d\\d("
              + " \\d\\d?:\\d\\d.*)?");
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "-?\\p{Sc} ?-?\\d[\\d.,]*|-?\\d[\\d.,]*( ?[%\\p{Sc}]| [a-z°]{1,3}| [A-Z]{3})");

  private final TextValues stated;
  private final TextValues plain;
  private final String nullValue;
  private final Set<Spelling> candidates = EnumSet.allOf(Spelling.class);
  private final boolean statesLocale;
  private final boolean judgesByShape;

  Speller(Options options, ZoneId zone, Spelling.Scope scope) {
    this.stated = new TextValues(options, zone);
    this.plain = new TextValues(Options.NONE, stated.zone());
    this.nullValue = options.stated(NULL_VALUE).orElse("");
    Optional<Locale> locale = options.stated(TextOptions.LOCALE);
    this.statesLocale = locale.isPresent();
    locale.ifPresent(
        language ->
            candidates.remove(
                DecimalFormatSymbols.getInstance(language).getDecimalSeparator() == ','
                    ? Spelling.DECIMAL_POINT
                    : Spelling.DECIMAL_COMMA));
    if (!stated.isCustom(Primitive.DATE) && !stated.isCustom(Primitive.TIMESTAMP)) {
      candidates.remove(Spelling.STATED);
    }
    this.judgesByShape =
        !candidates.contains(Spelling.STATED) && nullValue.chars().noneMatch(Character::isDigit);
    if (scope == Spelling.Scope.TIMES) {
      candidates.removeIf(spelling -> !spelling.isTime());
    }
  }

  /** The spellings that the format and the options leave open. */
  Set<Spelling> candidates() {
    return candidates;
  }

  /** Whether values of one of the {@link Shapes} fare alike, which stated options can undo. */
  boolean judgesByShape() {
    return judgesByShape;
  }

  boolean statesLocale() {
    return statesLocale;
  }

  /**
   * Whether the format itself reads the plain spelling of a type, which options may have changed.
   */
  boolean formatReadsPlain(DataType type) {
    return !stated.isCustom(type);
  }

  boolean isMissing(String text) {
    return text.isBlank() || text.equals(nullValue);
  }

  /**
   * The plain spelling, which is the very same object if the text has it. Null if it does not fit.
   */
  @Nullable String respell(String text, Spelling spelling) {
    String value = text.strip();
    return switch (spelling) {
      case STATED -> respellStated(value);
      case DAY_FIRST, MONTH_FIRST -> DateSpellings.respell(value, spelling);
      case DECIMAL_POINT -> NumberSpellings.respell(value, '.');
      case DECIMAL_COMMA -> NumberSpellings.respell(value, ',');
      case TRUTH -> TextValues.isBoolean(value) ? value : null;
      case SHORT_DATE -> SHORT_DATE.matcher(value).matches() ? value : null;
      case WITH_UNIT -> WITH_UNIT.matcher(value).matches() ? value : null;
    };
  }

  /** The value of a text, or null if it is none of this type. */
  @Nullable Object read(String text, Spelling spelling, DataType type) {
    String respelled = respell(text, spelling);
    return respelled == null ? null : plain.parse(respelled, type);
  }

  private @Nullable String respellStated(String text) {
    if (stated.isCustom(Primitive.DATE)
        && stated.isDate(text)
        && stated.parse(text, Primitive.DATE) instanceof Integer days) {
      return DatetimeText.formatDate(days);
    }
    if (stated.isCustom(Primitive.TIMESTAMP)
        && stated.isTimestamp(text)
        && stated.parse(text, Primitive.TIMESTAMP) instanceof Long micros) {
      return DatetimeText.formatTimestampNtz(micros) + "Z";
    }
    return null;
  }
}
