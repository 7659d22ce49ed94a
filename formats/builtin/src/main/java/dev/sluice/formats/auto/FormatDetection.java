package dev.sluice.formats.auto;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.formats.csv.SavedCsv;
import dev.sluice.formats.textual.Compression;
import dev.sluice.formats.textual.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells the format of files by their names, and where those say nothing, by their first bytes. */
final class FormatDetection {
  /** Of a folder's files, this many are opened. The others are judged by their names, if at all. */
  private static final int FILES_TO_OPEN = 32;

  private static final Map<String, String> BINARY_EXTENSIONS =
      Map.of(
          "parquet", "parquet", "orc", "orc", "avro", "avro", "png", "image", "jpg", "image",
          "jpeg", "image", "gif", "image", "bmp", "image");
  private static final Map<String, String> TEXT_EXTENSIONS =
      Map.of(
          "csv", "csv", "tsv", "csv", "json", "json", "jsonl", "json", "ndjson", "json", "xml",
          "xml", "libsvm", "libsvm");

  /** The first bytes of a format, each written as the character of its number. */
  private static final Map<Pattern, String> SIGNATURES =
      Map.of(
          Pattern.compile("PAR1[\\x00-\\x08\\x15]"), "parquet",
          Pattern.compile("ORC.{0,200}?[\\x00-\\x08]", Pattern.DOTALL), "orc",
          Pattern.compile("Obj\\x01"), "avro",
          Pattern.compile("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a"), "image");

  private static final Map<Pattern, String> FOREIGN_SIGNATURES =
      Map.of(
          Pattern.compile("PK\\x03\\x04"),
              "a ZIP archive or an Excel workbook. Unpack it, or save it as CSV",
          Pattern.compile("\\xd0\\xcf\\x11\\xe0"), "an Excel or Word file. Save it as CSV",
          Pattern.compile("%PDF-"), "a PDF document",
          Pattern.compile("\\x1f\\x8b"), "packed with gzip. Give it a name that ends in .gz");

  private static final Pattern JSON =
      Pattern.compile("\\s*+(//.*+\\s*+)*+(\\[\\s*)?(\\{\\s*[\"'}]|\\]\\s*$)");
  private static final Pattern XML = Pattern.compile("\\s*<([?!]|[\\p{L}_][^<>]*>\\s*<)");
  private static final Pattern LIBSVM =
      Pattern.compile("[-+]?[\\d.]+( \\d+:[-+\\d.eE]+){2,}+ ?\\R");
  private static final int CHARS_TO_MATCH = 2000;

  private FormatDetection() {}

  /** The name of the one source that reads all the files. Empty if no file has any content. */
  static Optional<String> of(List<InputFile> files, SourceContext context) throws IOException {
    Map<String, InputFile> examples = new LinkedHashMap<>();
    int opened = 0;
    for (InputFile file : files) {
      String extension = extension(file);
      Optional<String> format = Optional.ofNullable(BINARY_EXTENSIONS.get(extension));
      if (format.isEmpty() && file.entry().length() > 0) {
        format =
            opened++ < FILES_TO_OPEN
                ? byContent(new TextFile(file, context), extension, context)
                : Optional.ofNullable(TEXT_EXTENSIONS.get(extension));
      }
      format.ifPresent(name -> examples.putIfAbsent(name, file));
    }
    if (examples.size() > 1) {
      throw Condition.UNABLE_TO_INFER_SCHEMA.error(
          "The files are of different formats: %s. Choose some with the option `pathGlobFilter`, or"
              + " name their source.",
          examples.entrySet().stream()
              .map(example -> example.getValue().entry().location() + " is " + example.getKey())
              .collect(Collectors.joining(", and ")));
    }
    return examples.keySet().stream().findFirst();
  }

  private static Optional<String> byContent(TextFile file, String extension, SourceContext context)
      throws IOException {
    String bytes = start(file.rawHead(), ISO_8859_1);
    Optional<String> binary = match(SIGNATURES, bytes);
    if (binary.isPresent()) {
      return binary;
    }
    String text = start(file.head(), UTF_8);
    Optional<String> foreign =
        match(FOREIGN_SIGNATURES, bytes)
            .or(
                () ->
                    isBinary(text)
                        ? Optional.of("neither text nor a format that Sluice knows")
                        : Optional.empty());
    if (foreign.isPresent()) {
      throw new IOException(
          "It is %s. The source binaryFile gives its bytes.".formatted(foreign.get()));
    }
    if (text.isBlank() && file.headIsWhole()) {
      return Optional.empty();
    }
    if (TEXT_EXTENSIONS.containsKey(extension)) {
      return Optional.of(TEXT_EXTENSIONS.get(extension));
    }
    Optional<String> marked = match(Map.of(JSON, "json", XML, "xml", LIBSVM, "libsvm"), text);
    return marked.isPresent()
        ? marked
        : Optional.of(SavedCsv.isTable(file, context.options()) ? "csv" : "text");
  }

  /** Fixed-width exports pad with NULs, and logs hold escapes; other control codes mean binary. */
  private static boolean isBinary(String text) {
    return 20
                * text.chars()
                    .filter(
                        letter ->
                            letter > 0
                                && letter < ' '
                                && !Character.isWhitespace(letter)
                                && letter != '\u001b')
                    .count()
            > text.length() + 20
        || text.startsWith("\0");
  }

  private static Optional<String> match(Map<Pattern, String> patterns, String start) {
    return patterns.entrySet().stream()
        .filter(entry -> entry.getKey().matcher(start).lookingAt())
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static String start(byte[] head, Charset charset) {
    return new String(head, 0, Math.min(head.length, CHARS_TO_MATCH), charset);
  }

  /** The extension in lower case, without that of a codec. */
  private static String extension(InputFile file) {
    String name = Names.fold(file.entry().location().name());
    String unpacked =
        Compression.of(file) == Compression.NONE ? name : name.substring(0, name.lastIndexOf('.'));
    return unpacked.substring(unpacked.lastIndexOf('.') + 1);
  }
}
