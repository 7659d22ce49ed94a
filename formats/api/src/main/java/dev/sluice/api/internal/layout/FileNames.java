package dev.sluice.api.internal.layout;

import java.util.OptionalInt;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of the files in a table's folder. */
public final class FileNames {
  /** The empty file that marks a finished write. */
  public static final String SUCCESS = "_SUCCESS";

  private static final Pattern BUCKET = Pattern.compile(".*_(\\d{1,9})(?:\\..*)?");

  private FileNames() {}

  /**
   * The name of a data file.
   *
   * @param part which of the write's streams of rows the file belongs to
   * @param sequence how many files that stream has filled before
   */
  public static String dataFile(
      int part, UUID write, OptionalInt bucket, int sequence, String extension) {
    String bucketSuffix = bucket.isPresent() ? "_" + padded(bucket.getAsInt(), 5) : "";
    return "part-"
        + padded(part, 5)
        + "-"
        + write
        + bucketSuffix
        + ".c"
        + padded(sequence, 3)
        + extension;
  }

  /** The bucket that a file's name claims, if it claims one. */
  public static OptionalInt bucketOf(String fileName) {
    Matcher matcher = BUCKET.matcher(fileName);
    return matcher.matches()
        ? OptionalInt.of(Integer.parseInt(matcher.group(1)))
        : OptionalInt.empty();
  }

  /** Whether a file or folder holds no data. The folder of a column such as {@code _id} does. */
  public static boolean isHidden(String name) {
    return name.startsWith(".")
        || (name.startsWith("_") && !name.contains("="))
        || name.endsWith("._COPYING_");
  }

  private static String padded(int number, int width) {
    String digits = Integer.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
