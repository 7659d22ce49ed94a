package dev.sluice.server.auth;

import dev.sluice.engine.access.User;

/** For a server without users, which only this machine can reach. */
final class NoAuthenticator implements Authenticator, Login {
  private final User user = new User(System.getProperty("user.name", "sluice"), false);

  @Override
  public Login login(Caller caller) {
    return this;
  }

  @Override
  public long failures() {
    return 0;
  }

  @Override
  public User user() {
    return user;
  }

  @Override
  public void confirm(Caller caller) {}

  @Override
  public void checkCurrent() {}
}
