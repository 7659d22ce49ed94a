package dev.sluice.server.auth;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.access.User;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of a users file: {@code name:read-write:hash} or {@code name:read-only:hash}. */
public record Account(User user, PasswordHash hash) {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_.@-]{1,128}");
  private static final Pattern LINE = Pattern.compile("(" + NAME + "):(read-only|read-write):(.*)");

  public Account {
    checkName(user.name());
  }

  public static void checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "A user's name is 1 to 128 letters, digits and the signs _ . @ -");
    }
  }

  static Optional<Account> parse(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return Optional.empty();
    }
    User user = new User(parts.group(1), parts.group(2).equals("read-only"));
    return PasswordHash.parse(parts.group(3)).map(hash -> new Account(user, hash));
  }

  String line() {
    return user.name() + ":" + (user.readOnly() ? "read-only" : "read-write") + ":" + hash.text();
  }
}
