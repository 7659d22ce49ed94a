package dev.sluice.server.http;

import dev.sluice.api.error.Condition;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A PKCS12 or JKS file with the server's key and certificate. The key has the file's password. */
public record Keystore(Path file, String password) {
  SSLContext load() {
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
      if (!hasKey(store)) {
        throw Condition.CANNOT_START_SERVER.error("The keystore %s holds no private key.", file);
      }
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password.toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw Condition.CANNOT_START_SERVER
          .error("Cannot read the keystore %s: %s", file, e.getMessage())
          .causedBy(e);
    }
  }

  @Override
  public String toString() {
    return file.toString();
  }

  private static boolean hasKey(KeyStore store) throws KeyStoreException {
    for (String alias : Collections.list(store.aliases())) {
      if (store.isKeyEntry(alias)) {
        return true;
      }
    }
    return false;
  }
}
