package dev.sluice.server.auth;

import java.nio.file.Path;

/** Tells who a caller is. Every refusal has SQLSTATE 28000. */
public interface Authenticator {
  /** Takes every caller for the user who runs this process. */
  Authenticator NONE = new NoAuthenticator();

  /** Checks passwords against a users file, which is read again whenever it changes. */
  static Authenticator of(Path usersFile) {
    return new PasswordAuthenticator(
        new UsersFile(usersFile), new LoginThrottle(LoginThrottle::sleep, System::nanoTime));
  }

  /** May take seconds, if the caller's address has failed before. */
  Login login(Caller caller);

  /** The number of logins refused so far. */
  long failures();
}
