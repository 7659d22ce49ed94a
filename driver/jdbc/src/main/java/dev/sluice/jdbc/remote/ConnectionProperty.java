package dev.sluice.jdbc.remote;

import java.sql.DriverPropertyInfo;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a URL or a {@code Properties} can set, besides session settings. None names a class. */
public enum ConnectionProperty {
  USER("user", "The user's name."),
  PASSWORD("password", "The user's password."),
  DATABASE("database", "The database to start in, if the URL has none."),
  SSL("ssl", "Whether to use TLS: true or false. The server's name is always verified."),
  TRUST_STORE(
      "trustStore", "A PEM, PKCS12 or JKS file of certificates to trust in place of the JVM's."),
  TRUST_STORE_PASSWORD("trustStorePassword", "The password of a PKCS12 or JKS trust store."),
  TIME_ZONE("timeZone", "The time zone of the session. The default is this JVM's."),
  QUOTING(
      "quoting",
      "spark, or standard for a tool that writes \"names\" and strings with plain backslashes."),
  MEMORY("memory", "The memory of an engine in this process, such as 2g.");

  private final String key;
  private final String description;

  ConnectionProperty(String key, String description) {
    this.key = key;
    this.description = description;
  }

  static Optional<ConnectionProperty> named(String key) {
    return Arrays.stream(values()).filter(property -> property.key.equalsIgnoreCase(key)).findAny();
  }

  public String key() {
    return key;
  }

  public DriverPropertyInfo describe(@Nullable String value) {
    DriverPropertyInfo info = new DriverPropertyInfo(key, value);
    info.description = description;
    info.choices = this == SSL ? new String[] {"false", "true"} : null;
    return info;
  }
}
