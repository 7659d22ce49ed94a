package dev.sluice.server.auth;

import dev.sluice.api.error.Condition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The accounts in a file, one a line. Blank lines and those that start with {@code #} are kept. */
public final class UsersFile {
  private final Path path;
  private List<?> versionRead = List.of();
  private Map<String, Account> accounts = Map.of();

  public UsersFile(Path path) {
    this.path = path;
  }

  /**
   * Adds the account, or replaces the one of its name. The file is replaced atomically, by one that
   * only its owner can read.
   *
   * @return whether the name is new
   */
  public boolean put(Account account) {
    boolean exists = Files.exists(path);
    boolean isNew = !exists || !accounts().containsKey(account.user().name());
    try {
      Path target = exists ? path.toRealPath() : path.toAbsolutePath();
      List<String> lines = exists ? new ArrayList<>(Files.readAllLines(target)) : new ArrayList<>();
      lines.removeIf(line -> line.strip().startsWith(account.user().name() + ":"));
      lines.add(account.line());
      Path draft = Files.createTempFile(target.getParent(), ".users", ".tmp");
      try {
        Files.write(draft, lines, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw Condition.INVALID_USERS_FILE.error("Cannot write %s: %s", path, e).causedBy(e);
    }
    return isNew;
  }

  Path path() {
    return path;
  }

  /** The accounts by name, as the file has them now. While it cannot be read, nobody gets in. */
  synchronized Map<String, Account> accounts() {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      List<?> version = Arrays.asList(file.lastModifiedTime(), file.size(), file.fileKey());
      if (!version.equals(versionRead)) {
        accounts = parse(Files.readAllLines(path));
        versionRead = version;
      }
      return accounts;
    } catch (IOException e) {
      throw Condition.INVALID_USERS_FILE
          .error(
              "Cannot read the users file (%s). `sluice user add` makes one.",
              e.getClass().getSimpleName())
          .causedBy(e);
    }
  }

  private static Map<String, Account> parse(List<String> lines) {
    Map<String, Account> parsed = new HashMap<>();
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Optional<Account> account = Account.parse(line);
      if (account.isEmpty() || parsed.put(account.get().user().name(), account.get()) != null) {
        throw Condition.INVALID_USERS_FILE.error(
            "Line %d of the users file is damaged, or repeats a name. Remove it, and use `sluice"
                + " user add`.",
            index + 1);
      }
    }
    return parsed;
  }
}
