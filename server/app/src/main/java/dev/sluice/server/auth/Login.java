package dev.sluice.server.auth;

import dev.sluice.engine.access.User;

/** A user who has proved who they are. */
public interface Login {
  User user();

  /** Fails unless the caller is this same user, whose account has not changed since. */
  void confirm(Caller caller);

  /** Fails if the account has been changed or removed. */
  void checkCurrent();
}
