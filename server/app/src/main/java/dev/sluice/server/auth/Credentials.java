package dev.sluice.server.auth;

/** A name and a password, as a client presents them. */
public record Credentials(String name, String password) {
  @Override
  public String toString() {
    return name;
  }
}
