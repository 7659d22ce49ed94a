package dev.sluice.engine.scan;

import dev.sluice.api.source.FileEntry;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows the files of a table. The statement's snapshot keeps them as they are meanwhile. */
@FunctionalInterface
public interface FileIndex {
  /**
   * The files of one partition, as they were when last listed.
   *
   * @param path its {@code name=value} folders
   */
  record PartitionFiles(String path, List<@Nullable Object> values, List<FileEntry> files) {}

  /**
   * The partitions that pass the filter. A table that is not partitioned has one, without values.
   */
  List<PartitionFiles> select(PartitionFilter filter) throws IOException;
}
