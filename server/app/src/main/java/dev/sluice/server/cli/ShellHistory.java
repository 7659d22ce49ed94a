package dev.sluice.server.cli;

import dev.sluice.server.connection.Redaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import org.jline.reader.LineReader;
import org.jline.reader.impl.history.DefaultHistory;

/** Earlier statements, in a file that only its owner can read. */
final class ShellHistory extends DefaultHistory {
  private final Path file;

  ShellHistory(Path file) {
    this.file = file;
  }

  /** Where the file cannot be written, the history lasts as long as the shell. */
  @Override
  public void attach(LineReader reader) {
    if (createIfMissing()) {
      reader.setVariable(LineReader.HISTORY_FILE, file);
    }
    super.attach(reader);
  }

  @Override
  public void add(Instant time, String statement) {
    if (!Redaction.namesASecret(statement)) {
      super.add(time, statement);
    }
  }

  private boolean createIfMissing() {
    try {
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      } else {
        Files.createFile(file);
      }
      return true;
    } catch (IOException e) {
      return Files.isRegularFile(file) && Files.isWritable(file);
    }
  }
}
