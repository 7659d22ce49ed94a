package dev.sluice.engine.commit;

import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/** A file that stays readable, at {@code place}, for as long as its {@link Snapshot} is open. */
public record PinnedFile(FileEntry entry, Location place, Storage storage) implements InputFile {
  @Override
  public SeekableByteChannel open() throws IOException {
    return storage.open(place);
  }
}
