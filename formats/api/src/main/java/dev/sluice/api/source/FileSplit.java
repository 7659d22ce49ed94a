package dev.sluice.api.source;

/** The records of a file that start in a range of its bytes. */
public record FileSplit(InputFile file, long start, long length) {
  public static FileSplit whole(InputFile file) {
    return new FileSplit(file, 0, file.entry().length());
  }
}
