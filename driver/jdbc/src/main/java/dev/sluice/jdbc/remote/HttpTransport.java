package dev.sluice.jdbc.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.protocol.Transport;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.sql.SQLException;
import java.util.Base64;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** Posts each request to a server. Sockets are kept alive by the JDK, and never waited for. */
final class HttpTransport implements Transport {
  /** Keeps a tool's own authenticator from answering, or prompting for, a refused password. */
  private static final Authenticator NO_PROMPTS = new Authenticator() {};

  private static final int MAX_QUOTED_BYTES = 500;

  private final URL url;
  private final @Nullable String authorization;
  private final @Nullable SSLSocketFactory trust;

  private HttpTransport(URL url, @Nullable String authorization, @Nullable SSLSocketFactory trust) {
    this.url = url;
    this.authorization = authorization;
    this.trust = trust;
  }

  static HttpTransport to(String scheme, String host, int port, Target target) throws SQLException {
    String password = target.get(ConnectionProperty.PASSWORD).orElse("");
    String authorization =
        target
            .get(ConnectionProperty.USER)
            .map(
                user ->
                    "Basic "
                        + Base64.getEncoder()
                            .encodeToString((user + ":" + password).getBytes(UTF_8)))
            .orElse(null);
    Optional<String> store = target.get(ConnectionProperty.TRUST_STORE);
    SSLSocketFactory trust =
        store.isEmpty()
            ? null
            : TrustStores.load(
                store.get(), target.get(ConnectionProperty.TRUST_STORE_PASSWORD).orElse(""));
    try {
      return new HttpTransport(new URL(scheme, host, port, Protocol.PATH), authorization, trust);
    } catch (MalformedURLException e) {
      throw SqlErrors.causedBy(SqlErrors.cannotConnect(host + " is not a host name."), e);
    }
  }

  @Override
  public byte[] exchange(byte[] request, int timeoutMillis) throws IOException {
    HttpURLConnection http = open(timeoutMillis);
    try (OutputStream out = http.getOutputStream()) {
      out.write(request);
    }
    int status = http.getResponseCode();
    try (InputStream in =
        status < HttpURLConnection.HTTP_BAD_REQUEST
            ? http.getInputStream()
            : http.getErrorStream()) {
      if (in == null || !Protocol.CONTENT_TYPE.equals(http.getContentType())) {
        String text = in == null ? "" : new String(in.readNBytes(MAX_QUOTED_BYTES), UTF_8).strip();
        throw new IOException("the answer is HTTP " + status + " and not Sluice's: " + text);
      }
      return readBody(in, http.getContentLength());
    }
  }

  @Override
  public void close() {}

  private HttpURLConnection open(int timeoutMillis) throws IOException {
    HttpURLConnection http = (HttpURLConnection) url.openConnection();
    if (http instanceof HttpsURLConnection) {
      HttpsURLConnection https = (HttpsURLConnection) http;
      // Asked only about a name that does not match. A tool may have made the default say yes.
      https.setHostnameVerifier((name, session) -> false);
      if (trust != null) {
        https.setSSLSocketFactory(trust);
      }
    }
    http.setAuthenticator(NO_PROMPTS);
    http.setInstanceFollowRedirects(false);
    http.setUseCaches(false);
    http.setConnectTimeout(timeoutMillis);
    http.setReadTimeout(timeoutMillis);
    http.setDoOutput(true);
    http.setRequestProperty("Content-Type", Protocol.CONTENT_TYPE);
    if (authorization != null) {
      http.setRequestProperty("Authorization", authorization);
    }
    return http;
  }

  private static byte[] readBody(InputStream in, int length) throws IOException {
    if (length < 0) {
      return in.readAllBytes();
    }
    byte[] body = new byte[length];
    if (in.readNBytes(body, 0, length) < length) {
      throw new EOFException("the reply was cut short");
    }
    return body;
  }
}
