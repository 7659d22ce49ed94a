package dev.sluice.server.auth;

import java.util.Optional;

/** The sender of a request: its address, and the credentials in the request's header. */
public record Caller(String address, Optional<Credentials> credentials) {
  /** A caller in the server's own process. */
  public static final Caller LOCAL = new Caller("local", Optional.empty());

  public Caller withCredentials(Credentials others) {
    return new Caller(address, Optional.of(others));
  }
}
