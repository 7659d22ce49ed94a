package dev.sluice.engine.duckdb.function.encoding;

import static dev.sluice.api.type.Primitive.BINARY;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.sql.plan.Literal;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** AES, in the layout that Spark uses: the initialization vector, then the encrypted bytes. */
final class Ciphers {
  private static final Literal NO_BYTES = new Literal(new byte[0], BINARY);
  private static final int GCM_TAG_BITS = 128;

  private enum Mode {
    ECB("PKCS", 0),
    CBC("PKCS", 16),
    GCM("NONE", 12);

    private final String padding;
    private final int vectorLength;

    Mode(String padding, int vectorLength) {
      this.padding = padding;
      this.vectorLength = vectorLength;
    }

    static Mode of(String name, String padding) {
      return Arrays.stream(values())
          .filter(mode -> mode.name().equalsIgnoreCase(name))
          .filter(
              mode -> padding.equalsIgnoreCase("DEFAULT") || padding.equalsIgnoreCase(mode.padding))
          .findFirst()
          .orElseThrow(
              () ->
                  Condition.UNSUPPORTED_FEATURE.error(
                      "AES has no mode '%s' with the padding '%s'.", name, padding));
    }
  }

  /** Made when it is first needed, since seeding it takes time. */
  private static final class Entropy {
    static final SecureRandom SOURCE = new SecureRandom();
  }

  private Ciphers() {}

  static void declare(Family functions) {
    aes(functions, "aes_encrypt")
        .doc("Encrypts with a key of 16, 24 or 32 bytes, in mode `GCM`, `CBC` or `ECB`.")
        .optional("iv", NO_BYTES)
        .optional("aad", NO_BYTES)
        .nondeterministic()
        .sql(
            call ->
                call.printer()
                    .javaCalls()
                    .callForEachRow(Declaration.strict(Ciphers::encrypt), call.operands(), BINARY));
    aes(functions, "aes_decrypt")
        .doc("Decrypts what `aes_encrypt` made.")
        .optional("aad", NO_BYTES)
        .java(Ciphers::decrypt);
    aes(functions, "try_aes_decrypt")
        .doc("Like `aes_decrypt`, but NULL where that fails.")
        .optional("aad", NO_BYTES)
        .java(StrictKernels.orNull(Ciphers::decrypt));
  }

  private static Declaration aes(Family functions, String name) {
    return functions
        .scalar(name)
        .arg("input", BINARY)
        .arg("key", BINARY)
        .optional("mode", Literal.of("GCM"))
        .optional("padding", Literal.of("DEFAULT"))
        .returns(BINARY);
  }

  private static byte[] encrypt(List<Object> arguments) {
    Mode mode = Mode.of((String) arguments.get(2), (String) arguments.get(3));
    byte[] vector = (byte[]) arguments.get(4);
    if (vector.length == 0) {
      vector = new byte[mode.vectorLength];
      Entropy.SOURCE.nextBytes(vector);
    } else if (mode == Mode.ECB) {
      throw Condition.UNSUPPORTED_FEATURE.error("AES in mode ECB takes no initialization vector.");
    } else if (vector.length != mode.vectorLength) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The initialization vector of mode %s has %d bytes, not %d.",
          mode, mode.vectorLength, vector.length);
    }
    byte[] encrypted = run(Cipher.ENCRYPT_MODE, mode, arguments, vector, (byte[]) arguments.get(0));
    return ByteBuffer.allocate(vector.length + encrypted.length).put(vector).put(encrypted).array();
  }

  private static byte[] decrypt(List<Object> arguments) {
    Mode mode = Mode.of((String) arguments.get(2), (String) arguments.get(3));
    byte[] input = (byte[]) arguments.get(0);
    if (input.length < mode.vectorLength + (mode == Mode.GCM ? GCM_TAG_BITS / Byte.SIZE : 0)) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The input is too short to come from AES in mode %s.", mode);
    }
    return run(
        Cipher.DECRYPT_MODE,
        mode,
        arguments,
        Arrays.copyOf(input, mode.vectorLength),
        Arrays.copyOfRange(input, mode.vectorLength, input.length));
  }

  @SuppressWarnings("InsecureCryptoUsage") // The mode is the user's choice, as in Spark.
  private static byte[] run(
      int direction, Mode mode, List<Object> arguments, byte[] vector, byte[] input) {
    byte[] key = (byte[]) arguments.get(1);
    byte[] associated = (byte[]) arguments.get(arguments.size() - 1);
    if (key.length != 16 && key.length != 24 && key.length != 32) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "An AES key has 16, 24 or 32 bytes, not %d.", key.length);
    }
    if (associated.length > 0 && mode != Mode.GCM) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "AES in mode %s takes no additional authenticated data.", mode);
    }
    try {
      Cipher cipher =
          Cipher.getInstance("AES/" + mode + (mode == Mode.GCM ? "/NoPadding" : "/PKCS5Padding"));
      cipher.init(direction, new SecretKeySpec(key, "AES"), parameters(mode, vector));
      if (associated.length > 0) {
        cipher.updateAAD(associated);
      }
      return cipher.doFinal(input);
    } catch (GeneralSecurityException e) {
      throw Condition.INVALID_PARAMETER_VALUE
          .error("The input and the key do not fit together: %s.", e.getMessage())
          .causedBy(e);
    }
  }

  private static @Nullable AlgorithmParameterSpec parameters(Mode mode, byte[] vector) {
    return switch (mode) {
      case ECB -> null;
      case CBC -> new IvParameterSpec(vector);
      case GCM -> new GCMParameterSpec(GCM_TAG_BITS, vector);
    };
  }
}
