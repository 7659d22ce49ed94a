package dev.sluice.server.auth;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.access.User;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * Checks passwords against a users file. The slow hash is paid once for a password: after that a
 * quick, salted one in memory stands in for it. Logins pass the throttle before either is tried.
 */
final class PasswordAuthenticator implements Authenticator {
  private final UsersFile users;
  private final LoginThrottle throttle;
  private final Map<String, VerifiedLogin> verified = new ConcurrentHashMap<>();
  private final LongAdder failures = new LongAdder();

  PasswordAuthenticator(UsersFile users, LoginThrottle throttle) {
    if (users.accounts().isEmpty()) {
      throw Condition.INVALID_USERS_FILE.error(
          "%s holds no user. Add one with `sluice user add`.", users.path());
    }
    this.users = users;
    this.throttle = throttle;
  }

  @Override
  public Login login(Caller caller) {
    Credentials given =
        caller
            .credentials()
            .orElseThrow(
                () ->
                    Condition.LOGIN_REQUIRED.error(
                        "This server needs a user name and a password."));
    Optional<Login> login = throttle.attempt(caller.address(), () -> verify(given));
    if (login.isEmpty()) {
      failures.increment();
      throw Condition.LOGIN_FAILED.error("The user name or the password is wrong.");
    }
    return login.get();
  }

  @Override
  public long failures() {
    return failures.sum();
  }

  private Optional<Login> verify(Credentials given) {
    Account account = users.accounts().get(given.name());
    VerifiedLogin known = verified.get(given.name());
    if (known != null && known.account.equals(account) && known.matches(given)) {
      return Optional.of(known);
    }
    // An unknown name costs as much as a known one, so the time tells nobody which it was.
    PasswordHash hash = account == null ? PasswordHash.OF_NOBODY : account.hash();
    if (!hash.matches(given.password()) || account == null) {
      return Optional.empty();
    }
    VerifiedLogin login = new VerifiedLogin(account, PasswordHash.of(given.password(), 1));
    verified.put(given.name(), login);
    return Optional.of(login);
  }

  private final class VerifiedLogin implements Login {
    private final Account account;
    private final PasswordHash quickHash;

    VerifiedLogin(Account account, PasswordHash quickHash) {
      this.account = account;
      this.quickHash = quickHash;
    }

    @Override
    public User user() {
      return account.user();
    }

    @Override
    public void confirm(Caller caller) {
      if (caller.credentials().filter(this::matches).isEmpty()
          && !login(caller).user().name().equals(user().name())) {
        throw Condition.ACCESS_DENIED.error("The connection belongs to another user.");
      }
      checkCurrent();
    }

    @Override
    public void checkCurrent() {
      if (!account.equals(users.accounts().get(user().name()))) {
        throw Condition.CONNECTION_CLOSED.error(
            "The user's account has been changed or removed. Connect again.");
      }
    }

    private boolean matches(Credentials given) {
      return given.name().equals(user().name()) && quickHash.matches(given.password());
    }
  }
}
