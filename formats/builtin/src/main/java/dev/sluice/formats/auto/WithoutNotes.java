package dev.sluice.formats.auto;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A format for a folder that also has notes, such as a README, or what editors, browsers and
 * Windows leave behind. They give no columns and no rows.
 */
record WithoutNotes(FileFormat format) implements FileFormat {
  private static final Pattern NOTE =
      Pattern.compile(
          "(?i)(readme|licen[cs]e|notice)(\\.txt)?|thumbs\\.db|desktop\\.ini|~\\$.*|.*~"
              + "|.*\\.(md|pdf|bak|orig|tmp|part|crdownload|md5|sha1|sha256)");

  /** The files that are not notes. */
  static List<InputFile> data(List<InputFile> files) {
    return files.stream().filter(file -> !isNote(file)).toList();
  }

  @Override
  public String name() {
    return format.name();
  }

  @Override
  public List<Option<?>> options() {
    return format.options();
  }

  @Override
  public boolean supports(DataType type) {
    return format.supports(type);
  }

  @Override
  public Options detectOptions(List<InputFile> files, SourceContext context) throws IOException {
    return format.detectOptions(data(files), context);
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context)
      throws IOException {
    return format.inferSchema(data(files), context);
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    return !isNote(file) && format.isSplittable(file, context);
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    if (!isNote(split.file())) {
      return format.read(split, request);
    }
    request
        .context()
        .warnings()
        .add(
            "The file %s was taken for a note or a leftover, and gives no rows."
                .formatted(split.file().entry().location()));
    return RowReader.of(List.of()).inBatches(request.columns(), request.context().allocator());
  }

  private static boolean isNote(InputFile file) {
    return NOTE.matcher(file.entry().location().name()).matches();
  }
}
