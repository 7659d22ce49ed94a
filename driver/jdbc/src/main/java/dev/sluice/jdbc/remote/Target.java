package dev.sluice.jdbc.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.jdbc.protocol.EmbeddedEngines;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.protocol.Transport;
import dev.sluice.jdbc.text.QuoteStyle;
import java.net.URLDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A JDBC URL and its properties, understood. No message repeats the URL's query, which may be
 * secret.
 */
public final class Target {
  public static final String PREFIX = "jdbc:sluice:";

  public static final String FILE_PREFIX = PREFIX + "file:";
  private static final Pattern SERVER =
      Pattern.compile(
          "jdbc:sluice://(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::(\\d{1,5}))?(?:/([^/;]*))?");
  private static final int MAX_PORT = 65535;

  private final String address;
  private final Map<ConnectionProperty, String> properties =
      new EnumMap<>(ConnectionProperty.class);
  private final Map<String, String> settings = new LinkedHashMap<>();

  /** What the URL says wins over {@code info}, in which tools put many things that we ignore. */
  public Target(String url, Properties info) throws SQLException {
    int query = url.indexOf('?');
    address = query < 0 ? url : url.substring(0, query);
    for (String key : info.stringPropertyNames()) {
      put(key, info.getProperty(key, ""));
    }
    if (query >= 0) {
      for (String pair : url.substring(query + 1).split("&", -1)) {
        putFromUrl(pair);
      }
    }
  }

  /** The URL without its query. */
  public String address() {
    return address;
  }

  public QuoteStyle quoteStyle() throws SQLException {
    switch (get(ConnectionProperty.QUOTING)
        .orElseGet(() -> isCalledBySpark() ? "standard" : "spark")
        .toLowerCase(Locale.ROOT)) {
      case "spark":
        return QuoteStyle.SPARK;
      case "standard":
        return QuoteStyle.STANDARD;
      default:
        throw SqlErrors.cannotConnect("The property quoting must be spark or standard.");
    }
  }

  Optional<String> get(ConnectionProperty property) {
    return Optional.ofNullable(properties.get(property)).filter(value -> !value.isEmpty());
  }

  /** The settings that the session starts with. */
  Map<String, String> settings() {
    Map<String, String> all = new LinkedHashMap<>();
    all.put(
        "spark.sql.session.timeZone",
        get(ConnectionProperty.TIME_ZONE).orElse(ZoneId.systemDefault().getId()));

    all.putAll(settings);
    return all;
  }

  Optional<String> database() throws SQLException {
    String inPath = address.startsWith(FILE_PREFIX) ? null : server().group(3);
    return inPath == null || inPath.isEmpty()
        ? get(ConnectionProperty.DATABASE)
        : Optional.of(decode(inPath));
  }

  Transport connect() throws SQLException {
    return address.startsWith(FILE_PREFIX) ? connectInProcess() : connectOverHttp();
  }

  private Transport connectOverHttp() throws SQLException {
    Matcher server = server();
    int port = server.group(2) == null ? Protocol.DEFAULT_PORT : Integer.parseInt(server.group(2));
    if (port > MAX_PORT) {
      throw SqlErrors.cannotConnect(port + " is not a port.");
    }
    String ssl = get(ConnectionProperty.SSL).orElse("false").toLowerCase(Locale.ROOT);
    if (!ssl.equals("true") && !ssl.equals("false")) {
      throw SqlErrors.cannotConnect("The property ssl must be true or false.");
    }
    if (ssl.equals("false") && get(ConnectionProperty.TRUST_STORE).isPresent()) {
      throw SqlErrors.cannotConnect("A trustStore has no effect without ssl=true.");
    }
    return HttpTransport.to(ssl.equals("true") ? "https" : "http", server.group(1), port, this);
  }

  private Transport connectInProcess() throws SQLException {
    String folder = address.substring(FILE_PREFIX.length());
    if (folder.isEmpty()) {
      throw SqlErrors.cannotConnect("The URL names no folder: write jdbc:sluice:file:FOLDER.");
    }
    try {
      return ServiceLoader.load(EmbeddedEngines.class, Target.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () ->
                  SqlErrors.cannotConnect(
                      "A jdbc:sluice:file: URL runs the engine in this process, and the engine is"
                          + " not on the class path. Add dev.sluice:sluice-server, or the jars of"
                          + " the distribution's lib folder."))
          .connect(Path.of(folder), get(ConnectionProperty.MEMORY));
    } catch (InvalidPathException | ServiceConfigurationError | LinkageError e) {
      throw SqlErrors.causedBy(
          SqlErrors.cannotConnect("Cannot start the engine in this process: " + e.getMessage()), e);
    }
  }

  private Matcher server() throws SQLException {
    Matcher server = SERVER.matcher(address);
    if (!server.matches()) {
      throw SqlErrors.cannotConnect(
          "The URL must be jdbc:sluice://HOST[:PORT][/DATABASE][?NAME=VALUE&...] or"
              + " jdbc:sluice:file:FOLDER.");
    }
    return server;
  }

  private void putFromUrl(String pair) throws SQLException {
    if (pair.isEmpty()) {
      return;
    }
    int equals = pair.indexOf('=');
    if (equals < 0) {
      throw SqlErrors.cannotConnect(
          "Each property of the URL must be NAME=VALUE. Write & in a value as %26.");
    }
    String key = decode(pair.substring(0, equals));
    if (!put(key, decode(pair.substring(equals + 1)))) {
      String known =
          Arrays.stream(ConnectionProperty.values())
              .map(ConnectionProperty::key)
              .collect(Collectors.joining(", "));
      throw SqlErrors.cannotConnect(
          "The URL has the unknown property "
              + key
              + ". Known are "
              + known
              + ", and settings that start with spark. or sluice.");
    }
  }

  private boolean put(String key, String value) {
    if (key.startsWith("spark.") || key.startsWith("sluice.")) {
      settings.put(key, value);
      return true;
    }
    Optional<ConnectionProperty> property = ConnectionProperty.named(key);
    property.ifPresent(known -> properties.put(known, value));
    return property.isPresent();
  }

  private static String decode(String text) throws SQLException {
    try {
      // A plus stays a plus, as in timeZone=+02:00.
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw SqlErrors.cannotConnect("The URL has a % that starts no escape. Write it as %25.");
    }
  }

  /**
   * Spark's JDBC source writes the standard's quotes, whatever a driver reports. Read in Spark's
   * own style, {@code SELECT "name"} would give it the word "name" in every row.
   */
  private static boolean isCalledBySpark() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame -> frame.getClassName().startsWith("org.apache.spark.sql.jdbc.")));
  }
}
