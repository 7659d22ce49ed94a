package dev.sluice.formats.orc;

import dev.sluice.formats.columnar.FileRange;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * One open channel, as the Hadoop file system that orc-core wants to read from. It is never
 * initialized, so Hadoop neither loads its configuration nor looks up a user.
 */
final class ChannelFileSystem extends RawLocalFileSystem {
  private final SeekableByteChannel channel;

  ChannelFileSystem(SeekableByteChannel channel) {
    this.channel = channel;
  }

  @Override
  public FSDataInputStream open(Path ignored) {
    return new FSDataInputStream(new ChannelStream());
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return new FileStatus(channel.size(), false, 1, channel.size(), 0, path);
  }

  /** Closing it leaves the channel to its owner. */
  private final class ChannelStream extends FSInputStream {
    private long position;

    @Override
    public void seek(long target) {
      position = target;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public boolean seekToNewSource(long target) {
      return false;
    }

    @Override
    public int read() throws IOException {
      return FileRange.stream(channel, position++).read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = FileRange.stream(channel, position).read(into, offset, length);
      position += Math.max(count, 0);
      return count;
    }
  }
}
