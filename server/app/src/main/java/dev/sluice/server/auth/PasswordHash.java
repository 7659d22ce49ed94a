package dev.sluice.server.auth;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** A salted PBKDF2-HMAC-SHA256 hash. Salt and hash are in Base64. */
public record PasswordHash(int iterations, String salt, String hash) {
  private static final int DEFAULT_ITERATIONS = 600_000;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BITS = 256;
  private static final String BASE64 =
      "((?:[A-Za-z0-9+/]{4})+(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)";
  private static final Pattern TEXT =
      Pattern.compile("pbkdf2-sha256\\$([1-9]\\d{0,7})\\$" + BASE64 + "\\$" + BASE64);
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Takes the usual time, and matches no password. */
  static final PasswordHash OF_NOBODY = new PasswordHash(DEFAULT_ITERATIONS, "AAAA", "");

  public static PasswordHash of(String password) {
    return of(password, DEFAULT_ITERATIONS);
  }

  public static PasswordHash of(String password, int iterations) {
    byte[] salt = new byte[SALT_BYTES];
    RANDOM.nextBytes(salt);
    Base64.Encoder base64 = Base64.getEncoder();
    return new PasswordHash(
        iterations,
        base64.encodeToString(salt),
        base64.encodeToString(derive(password, salt, iterations)));
  }

  static Optional<PasswordHash> parse(String text) {
    Matcher parts = TEXT.matcher(text);
    return parts.matches()
        ? Optional.of(
            new PasswordHash(Integer.parseInt(parts.group(1)), parts.group(2), parts.group(3)))
        : Optional.empty();
  }

  /** The form in a users file. */
  String text() {
    return "pbkdf2-sha256$" + iterations + "$" + salt + "$" + hash;
  }

  boolean matches(String password) {
    Base64.Decoder base64 = Base64.getDecoder();
    return MessageDigest.isEqual(
        derive(password, base64.decode(salt), iterations), base64.decode(hash));
  }

  private static byte[] derive(String password, byte[] salt, int iterations) {
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
          .generateSecret(new PBEKeySpec(password.toCharArray(), salt, iterations, HASH_BITS))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM has no PBKDF2.", e);
    }
  }
}
