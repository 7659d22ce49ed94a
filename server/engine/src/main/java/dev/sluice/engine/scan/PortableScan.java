package dev.sluice.engine.scan;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.commit.PinnedFile;
import dev.sluice.engine.session.TaskSite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A scan of pinned files as plain values, so that other machines can do it with the same readers.
 *
 * @param share how much of the files' bytes is likely to be wanted, from 0 to 1
 */
public record PortableScan(Reading reading, List<File> files, double share) {
  /**
   * One file.
   *
   * @param constants by position, the columns that are not read from it
   * @param splits the number of equal ranges of bytes that can be read apart
   */
  public record File(
      FileEntry entry, Location readFrom, Map<Integer, @Nullable Object> constants, int splits) {}

  /**
   * What is the same for all the files.
   *
   * @param metadataColumn the position of {@code _metadata} among the columns, or -1
   */
  public record Reading(
      FileFormat format,
      StructType dataSchema,
      StructType columns,
      int metadataColumn,
      List<ColumnFilter> filters,
      Map<String, Object> missingValues,
      Options options,
      Options settings) {
    /** Reads the splits from {@code first} up to {@code end}. */
    public BatchReader open(File file, int first, int end, TaskSite site) {
      long length = file.entry().length();
      long start = length * first / file.splits();
      FileSplit split =
          new FileSplit(
              new PinnedFile(file.entry(), file.readFrom(), site.storage()),
              start,
              length * end / file.splits() - start);
      Map<Integer, @Nullable Object> constants = new HashMap<>(file.constants());
      if (metadataColumn >= 0) {
        constants.put(metadataColumn, FileColumns.metadata(split));
      }
      ReadRequest request =
          new ReadRequest(
              dataSchema,
              SplitReader.stored(columns, constants),
              filters,
              site.sourceContext(options, settings),
              missingValues);
      return new SplitReader(format, split, request, columns, constants);
    }
  }
}
