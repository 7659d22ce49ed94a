package dev.sluice.engine.duckdb.function.encoding;

import static dev.sluice.api.type.Primitive.BINARY;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.layout.BucketHash;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Literal;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Hashes of any value, and digests of bytes. */
final class Hashes {
  private static final TypeFamily HASHABLE =
      TypeFamily.strict(
          "a type without a map",
          type -> !type.contains(MapType.class::isInstance),
          Primitive.NULL);

  private Hashes() {}

  static void declare(Family functions) {
    functions
        .scalar("hash")
        .doc("The 32-bit Murmur3 hash of the values, by which rows go to buckets.")
        .arg("value", HASHABLE)
        .rest("value", HASHABLE)
        .returns(Primitive.INT)
        .sql(
            call -> {
              StructType row = rowType(call);
              return call.java(values -> BucketHash.hash(values, row, BucketHash.SEED));
            });
    functions
        .scalar("xxhash64")
        .doc("The 64-bit xxHash of the values.")
        .arg("value", HASHABLE)
        .rest("value", HASHABLE)
        .returns(Primitive.BIGINT)
        .sql(
            call -> {
              StructType row = rowType(call);
              return call.java(values -> XxHash.of(values, row, BucketHash.SEED));
            });
    functions
        .scalar("crc32")
        .doc("The CRC-32 checksum.")
        .arg("bytes", BINARY)
        .returns(Primitive.BIGINT)
        .java(
            arguments -> {
              CRC32 checksum = new CRC32();
              checksum.update((byte[]) arguments.get(0));
              return checksum.getValue();
            });
    functions
        .scalar("md5")
        .doc("The MD5 digest, in hexadecimal.")
        .arg("bytes", BINARY)
        .returns(STRING)
        .sql("md5({0})");
    functions
        .scalar("sha1", "sha")
        .doc("The SHA-1 digest, in hexadecimal.")
        .arg("bytes", BINARY)
        .returns(STRING)
        .sql("sha1({0})");
    functions
        .scalar("sha2")
        .doc(
            "The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits, in hexadecimal; NULL for another"
                + " length.")
        .arg("bytes", BINARY)
        .arg("bitLength", Primitive.INT)
        .returns(STRING)
        .sql(
            call ->
                call.literal(1).equals(Optional.of(256))
                    ? call.sql("sha256({0})")
                    : call.java(
                        Declaration.strict(
                            arguments ->
                                sha2((byte[]) arguments.get(0), (Integer) arguments.get(1)))));
    functions
        .scalar("hmac")
        .doc(
            "The keyed hash of a message, by `MD5`, `SHA-1`, `SHA-224`, `SHA-256`, `SHA-384` or"
                + " `SHA-512`.")
        .arg("key", BINARY)
        .arg("message", BINARY)
        .optional("algorithm", Literal.of("SHA-256"))
        .returns(BINARY)
        .java(
            arguments ->
                hmac(
                    (byte[]) arguments.get(0),
                    (byte[]) arguments.get(1),
                    (String) arguments.get(2)));
  }

  private static StructType rowType(CallSite call) {
    return new StructType(
        IntStream.range(0, call.size())
            .mapToObj(index -> new Field("", call.type(index)))
            .toList());
  }

  private static @Nullable String sha2(byte[] bytes, int bits) {
    if (!List.of(0, 224, 256, 384, 512).contains(bits)) {
      return null;
    }
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-" + (bits == 0 ? 256 : bits)).digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] hmac(byte[] key, byte[] message, String algorithm) {
    String digest = algorithm.toUpperCase(Locale.ROOT);
    if (!digest.matches("MD5|SHA-?(1|224|256|384|512)")) {
      throw Condition.INVALID_PARAMETER_VALUE.error("`hmac` has no algorithm '%s'.", algorithm);
    }
    if (key.length == 0) {
      throw Condition.INVALID_PARAMETER_VALUE.error("The key of `hmac` cannot be empty.");
    }
    try {
      Mac mac = Mac.getInstance("Hmac" + digest.replace("-", ""));
      mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
      return mac.doFinal(message);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
