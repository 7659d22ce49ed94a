package dev.sluice.formats.textual;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Guesses the code page of text that is not Unicode. The detector's statistics need a few sentences
 * and know no Latin page but the Western one, so rules fill in for it.
 */
final class CodePages {
  static final Charset WESTERN = Charset.forName("windows-1252");

  /** Latin letters with accents stand alone or in pairs; other scripts come in longer runs. */
  private static final Pattern OTHER_SCRIPT =
      Pattern.compile("[\\x80-\\xff]{3}|[\\x81\\x83\\x8d\\x8f\\x90\\x9d]");

  /**
   * The everyday characters of each East Asian page. Where two pages fit, the narrower is first.
   */
  private static final List<Page> EAST_ASIAN =
      List.of(
          Page.madeOf("x-windows-949", "[\\xb0-\\xc8][\\xa1-\\xfe]"),
          Page.madeOf("GB18030", "[\\xa1\\xa3\\xb0-\\xd7][\\xa1-\\xfe]"),
          Page.madeOf("Big5", "[\\xa1\\xa4-\\xc6][\\x40-\\x7e\\xa1-\\xfe]"),
          Page.madeOf("windows-31j", "[\\x81-\\x83\\x88-\\x98][\\x40-\\x7e\\x80-\\xfc]"));

  /** What Polish, Czech and Turkish look like when they are read as Western text. */
  private static final List<Page> LATIN =
      List.of(
          Page.marked(
              "windows-1250", "[a-zó]{2}[³¹¿Ÿ][a-zóê]|\\p{L}[³¹¿Ÿ][a-zóê]{2}|£[a-zó¹êŸ]{3}"),
          Page.marked("windows-1250", "\\A(?=.*?[ìøù]\\p{L})(?!.*?[åæàçñãõ]).*?[a-z]ý"),
          Page.marked("windows-1254", "\\A(?!.*?[áéíóúæøÁÍ]).*?([ýþðÝÞ]\\p{L}|\\p{L}[ýþð])"));

  private static final Pattern FOREIGN_WORD =
      Pattern.compile("(?<!\\p{L})[\\p{L}&&\\P{ASCII}]++(?!\\p{L})");

  private static final Pattern USUAL_CASE = Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+|\\p{Lo}+");

  private record Page(String name, Pattern sign) {
    /** The bytes may end in the middle of a character. */
    static Page madeOf(String name, String character) {
      return marked(name, "\\A(?:[\\x00-\\x7f]++|" + character + ")*+.?\\z");
    }

    static Page marked(String name, String sign) {
      return new Page(name, Pattern.compile(sign, Pattern.DOTALL));
    }
  }

  private CodePages() {}

  static Charset guess(byte[] head) {
    String bytes = new String(head, ISO_8859_1);
    Optional<Charset> otherScript =
        OTHER_SCRIPT.matcher(bytes).find()
            ? detected(head).or(() -> first(EAST_ASIAN, bytes))
            : Optional.empty();
    return otherScript.or(() -> first(LATIN, new String(head, WESTERN))).orElse(WESTERN);
  }

  private static Optional<Charset> detected(byte[] head) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(head);
    detector.dataEnd();
    return Optional.ofNullable(detector.getDetectedCharset())
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .filter(page -> isMultiByte(page) || formsWords(new String(head, page)));
  }

  private static boolean isMultiByte(Charset page) {
    return !page.canEncode() || page.newEncoder().maxBytesPerChar() > 1;
  }

  /** Whether most of what is not ASCII lies in words of its own, as another alphabet would. */
  private static boolean formsWords(String text) {
    long inWords =
        FOREIGN_WORD
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(USUAL_CASE.asMatchPredicate())
            .mapToLong(String::length)
            .sum();
    return 3 * inWords > 2 * text.chars().filter(letter -> letter >= 0x80).count();
  }

  private static Optional<Charset> first(List<Page> pages, String text) {
    return pages.stream()
        .filter(page -> page.sign().matcher(text).find() && Charset.isSupported(page.name()))
        .findFirst()
        .map(page -> Charset.forName(page.name()));
  }
}
