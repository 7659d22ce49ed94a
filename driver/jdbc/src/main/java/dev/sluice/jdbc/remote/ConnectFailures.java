package dev.sluice.jdbc.remote;

import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Objects;
import javax.net.ssl.SSLException;

/** Says why a first request did not get through, and what to check. */
final class ConnectFailures {
  private ConnectFailures() {}

  static String explain(Exception failure) {
    Throwable root = failure;
    boolean distrusted = false;
    while (root.getCause() != null) {
      root = root.getCause();
      distrusted |= root instanceof CertificateException;
    }
    String reason = Objects.toString(root.getMessage(), root.toString()).strip() + ". ";
    if (failure instanceof UnknownHostException) {
      return "the host is not known.";
    }
    if (failure instanceof ConnectException) {
      return reason + "Check that `sluice serve` runs there, on that port.";
    }
    if (distrusted) {
      return reason + "To trust the server's certificate, name its file in trustStore.";
    }
    // The JDK has no class for this failure.
    if (reason.contains("hostname wrong")) {
      return reason + "Connect by a name that the server's certificate holds.";
    }
    return failure instanceof SSLException
        ? reason + "If the server has no --keystore, leave out ssl=true."
        : reason + "Check that the server is Sluice, and whether it needs ssl=true.";
  }
}
