package dev.sluice.api.source;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/** A file to read. */
public interface InputFile {
  /** The file as the user knows it, for its name and for messages. */
  FileEntry entry();

  /** Opens the content. The caller closes the channel. */
  SeekableByteChannel open() throws IOException;
}
