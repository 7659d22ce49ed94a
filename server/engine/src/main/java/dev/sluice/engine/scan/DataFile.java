package dev.sluice.engine.scan;

import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that a scan reads.
 *
 * @param readFrom where its content is: another name for it, if it is pinned against overwrites
 * @param partitionValues one for each partition column
 */
public record DataFile(FileEntry entry, Location readFrom, List<@Nullable Object> partitionValues) {
  static long totalBytes(List<DataFile> files) {
    return files.stream().mapToLong(file -> file.entry().length()).sum();
  }

  InputFile input(ScanContext context) {
    return new InputFile() {
      @Override
      public FileEntry entry() {
        return entry;
      }

      @Override
      public SeekableByteChannel open() throws IOException {
        context.cancellation().check();
        return new CancellableChannel(
            context.scanning().storage().open(readFrom), context.cancellation());
      }
    };
  }
}
