package dev.sluice.formats.orc;

import dev.sluice.api.source.InputFile;
import dev.sluice.formats.columnar.Damage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.TypeDescription;

/** An ORC file whose footer has been read. */
record OpenFile(SeekableByteChannel channel, Reader reader) implements Closeable {
  static OpenFile of(InputFile file) throws IOException {
    SeekableByteChannel channel = file.open();
    return Damage.closeOnFailure(
        channel,
        () -> {
          OrcFile.ReaderOptions options =
              OrcFile.readerOptions(new Configuration(false))
                  .filesystem(new ChannelFileSystem(channel))
                  .maxLength(file.entry().length())
                  .useUTCTimestamp(true);
          return new OpenFile(channel, OrcFile.createReader(new Path("file"), options));
        });
  }

  /** The struct of the file's columns. */
  TypeDescription root() throws IOException {
    TypeDescription root = reader.getSchema();
    if (root.getCategory() != TypeDescription.Category.STRUCT) {
      throw new IOException("It holds single values of type %s, and not rows.".formatted(root));
    }
    return root;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      reader.close();
    }
  }
}
