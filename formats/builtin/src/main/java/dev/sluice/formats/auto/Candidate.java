package dev.sluice.formats.auto;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import org.jspecify.annotations.Nullable;

/** How well the values of a column fit one spelling. */
final class Candidate {
  /** With this many more misfits than fits, the spelling is not worth a warning or more work. */
  private static final int HOPELESS = 100;

  private final Spelling spelling;
  private final NumberRange range = new NumberRange();
  private long fits;
  private long misfits;
  private String firstFit = "";
  private String firstMisfit = "";
  private boolean isHopeless;
  private boolean needsRespelling;
  private boolean hasTimes;
  private boolean hasSureValue;

  Candidate(Spelling spelling) {
    this.spelling = spelling;
  }

  /** Counts a value that stands for several, and returns its plain spelling, or null. */
  @SuppressWarnings("ReferenceEquality") // The speller returns the same object to say "unchanged".
  @Nullable String see(String text, int times, Speller speller) {
    String plain = speller.respell(text, spelling);
    if (plain == null) {
      firstMisfit = misfits == 0 ? text : firstMisfit;
      misfits += times;
      isHopeless =
          misfits > fits + HOPELESS || (spelling.isNumber() && NumberSpellings.isCode(text));
      return null;
    }
    firstFit = fits == 0 ? text : firstFit;
    fits += times;
    needsRespelling |= plain != text;
    if (spelling.isNumber()) {
      range.add(plain);
      hasSureValue = hasSureValue || speller.statesLocale() || !NumberSpellings.isDoubtful(text);
    } else {
      hasTimes |= plain.length() > DateSpellings.DATE_LENGTH;
      hasSureValue = true;
    }
    return plain;
  }

  /** Adds what later values showed. */
  void merge(Candidate later) {
    range.merge(later.range);
    firstFit = fits == 0 ? later.firstFit : firstFit;
    firstMisfit = misfits == 0 ? later.firstMisfit : firstMisfit;
    fits += later.fits;
    misfits += later.misfits;
    isHopeless |= later.isHopeless;
    needsRespelling |= later.needsRespelling;
    hasTimes |= later.hasTimes;
    hasSureValue |= later.hasSureValue;
  }

  Spelling spelling() {
    return spelling;
  }

  boolean isHopeless() {
    return isHopeless;
  }

  boolean fitsAll() {
    return fits > 0 && misfits == 0;
  }

  boolean fitsMost() {
    return !isHopeless && hasSureValue && fits >= misfits;
  }

  /** Whether some value could hardly be anything but what this spelling makes of it. */
  boolean hasSureValue() {
    return hasSureValue;
  }

  boolean needsRespelling() {
    return needsRespelling;
  }

  long misfits() {
    return misfits;
  }

  String firstFit() {
    return firstFit;
  }

  String firstMisfit() {
    return firstMisfit;
  }

  DataType type() {
    if (spelling.isNumber()) {
      return range.type();
    }
    if (spelling == Spelling.TRUTH) {
      return Primitive.BOOLEAN;
    }
    return hasTimes ? Primitive.TIMESTAMP : Primitive.DATE;
  }
}
