package dev.sluice.jdbc.remote;

import dev.sluice.jdbc.protocol.WireReader;

/** What a server says when a session opens. */
public final class Greeting {
  static final Greeting NONE = new Greeting();

  private final String connectionId;
  private final String release;
  private final String user;
  private final boolean readOnly;
  private final String database;
  private final int maxRequestBytes;

  Greeting(WireReader reply) {
    connectionId = reply.readString();
    release = reply.readString();
    user = reply.readString();
    readOnly = reply.readBoolean();
    database = reply.readString();
    maxRequestBytes = reply.readInt();
  }

  private Greeting() {
    connectionId = "";
    release = "";
    user = "";
    readOnly = false;
    database = "";
    maxRequestBytes = Integer.MAX_VALUE;
  }

  /** The server's release, such as {@code 0.1.0}. */
  public String release() {
    return release;
  }

  public String user() {
    return user;
  }

  /** Whether the user may not write. */
  public boolean readOnly() {
    return readOnly;
  }

  String connectionId() {
    return connectionId;
  }

  String database() {
    return database;
  }

  int maxRequestBytes() {
    return maxRequestBytes;
  }
}
