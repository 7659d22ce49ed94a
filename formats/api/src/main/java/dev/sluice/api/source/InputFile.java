package dev.sluice.api.source;

import dev.sluice.api.storage.FileEntry;
import dev.sluice.api.storage.Storage;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/** A file to read. */
public interface InputFile {
  /** The file as the user knows it, for its name and for messages. */
  FileEntry entry();

  /** Opens the content. The caller closes the channel. */
  SeekableByteChannel open() throws IOException;

  static InputFile of(Storage storage, FileEntry entry) {
    return new InputFile() {
      @Override
      public FileEntry entry() {
        return entry;
      }

      @Override
      public SeekableByteChannel open() throws IOException {
        return storage.open(entry.location());
      }
    };
  }
}
