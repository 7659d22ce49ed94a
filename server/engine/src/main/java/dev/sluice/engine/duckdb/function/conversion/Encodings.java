package dev.sluice.engine.duckdb.function.conversion;

import static dev.sluice.api.type.Primitive.BINARY;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Bytes as text, and text as bytes. */
final class Encodings {
  private static final String BASE32_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
  private static final int BASE32_BITS = 5;
  private static final Pattern BASE64 = Pattern.compile("([A-Za-z0-9+/]*+)(={0,2})");

  private Encodings() {}

  static void declare(Family functions) {
    functions
        .scalar("encode")
        .doc("The bytes of a text in a character set.")
        .arg("str", STRING)
        .arg("charset", STRING)
        .returns(BINARY)
        .sql(
            call ->
                call.java(
                    Declaration.strict(
                        StrictKernels.of(
                            String.class, String.class, new Coding(call.settings())::encode))));
    functions
        .scalar("decode")
        .doc("The text that bytes spell in a character set.")
        .arg("bin", BINARY)
        .arg("charset", STRING)
        .returns(STRING)
        .sql(
            call ->
                call.java(
                    Declaration.strict(
                        StrictKernels.of(
                            byte[].class, String.class, new Coding(call.settings())::decode))));
    functions
        .scalar("unhex")
        .doc("The bytes that hexadecimal digits spell, or NULL.")
        .arg("str", STRING)
        .returns(BINARY)
        .java(StrictKernels.of(String.class, Encodings::unhex));
    functions
        .scalar("base64")
        .doc("The bytes in Base64, in lines of 76 characters.")
        .arg("bin", BINARY)
        .returns(STRING)
        .sqlUnless(
            "octet_length({0}) > 57",
            "base64({0})", StrictKernels.of(byte[].class, Base64.getMimeEncoder()::encodeToString));
    functions
        .scalar("unbase64")
        .doc("The bytes that Base64 spells.")
        .arg("str", STRING)
        .returns(BINARY)
        .java(StrictKernels.of(String.class, Encodings::unbase64));
    functions
        .scalar("to_base32")
        .doc("The bytes in Base32.")
        .arg("bin", BINARY)
        .returns(STRING)
        .java(StrictKernels.of(byte[].class, Encodings::toBase32));
    functions
        .scalar("from_base32")
        .doc("The bytes that Base32 spells.")
        .arg("str", STRING)
        .returns(BINARY)
        .java(StrictKernels.of(String.class, Encodings::fromBase32));
    functions
        .scalar("to_binary")
        .doc("The bytes that a text spells as `'hex'` (the default), `'base64'` or `'utf-8'`.")
        .arg("str", STRING)
        .optional("format", STRING)
        .constant(1)
        .adjust(Encodings::checkBinaryFormat)
        .returns(BINARY)
        .java(Encodings::toBinary);
    functions
        .scalar("try_to_binary")
        .doc("Like `to_binary`, but NULL where that would fail.")
        .arg("str", STRING)
        .optional("format", STRING)
        .constant(1)
        .returns(BINARY)
        .java(StrictKernels.orNull(Encodings::toBinary));
    validation(functions);
  }

  /** A STRING is always valid here, so these look at the BINARY that it is made from. */
  private static void validation(Family functions) {
    Declaration.StrictKernel validate = StrictKernels.of(byte[].class, Encodings::validate);
    ofBytes(functions, "is_valid_utf8", "Whether the bytes are valid UTF-8.")
        .returns(Primitive.BOOLEAN)
        .java(arguments -> StrictKernels.orNull(validate).apply(arguments) != null);
    ofBytes(functions, "validate_utf8", "The text, which must be valid UTF-8.")
        .returns(STRING)
        .java(validate);
    ofBytes(functions, "try_validate_utf8", "The text, or NULL if it is not valid UTF-8.")
        .returns(STRING)
        .java(StrictKernels.orNull(validate));
    ofBytes(functions, "make_valid_utf8", "The text, with U+FFFD for what is not valid UTF-8.")
        .rewrite(call -> call.binder().cast(call.argument(0), STRING));
  }

  private static Declaration ofBytes(Family functions, String name, String doc) {
    return functions
        .scalar(name)
        .doc(doc)
        .arg("str", TypeFamily.of(STRING).or(BINARY))
        .adjust(
            call ->
                call.argument(0) instanceof Expr.Cast cast && cast.value().type() == BINARY
                    ? call.withArgument(0, cast.value())
                    : call.cast(0, BINARY));
  }

  private static String validate(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw Condition.INVALID_UTF8_STRING
          .error("The bytes %s are not valid UTF-8.", HexFormat.of().formatHex(bytes))
          .causedBy(e);
    }
  }

  private static byte @Nullable [] unhex(String digits) {
    return digits.chars().allMatch(HexFormat::isHexDigit)
        ? HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : "0" + digits)
        : null;
  }

  private static byte[] unbase64(String text) {
    try {
      return Base64.getMimeDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw invalid(text, "base64").causedBy(e);
    }
  }

  private static boolean isStrictBase64(String text) {
    Matcher parts = BASE64.matcher(text.replaceAll("\\s", ""));
    return parts.matches()
        && parts.group(1).length() % 4 != 1
        && (parts.group(2).isEmpty() || parts.end() % 4 == 0);
  }

  private static Invocation checkBinaryFormat(Invocation call) {
    if (call.size() > 1
        && call.constant(1).value() instanceof String format
        && !Set.of("hex", "base64", "utf-8", "utf8").contains(format.toLowerCase(Locale.ROOT))) {
      throw call.mismatch("the format must be 'hex', 'base64' or 'utf-8'");
    }
    return call;
  }

  private static byte[] toBinary(List<Object> arguments) {
    String text = (String) arguments.get(0);
    String format =
        arguments.size() > 1 ? ((String) arguments.get(1)).toLowerCase(Locale.ROOT) : "hex";
    byte[] bytes =
        switch (format) {
          case "hex" -> unhex(text);
          case "base64" -> isStrictBase64(text) ? unbase64(text) : null;
          case "utf-8", "utf8" -> text.getBytes(StandardCharsets.UTF_8);
          default -> null;
        };
    if (bytes == null) {
      throw invalid(text, format);
    }
    return bytes;
  }

  private static SluiceException invalid(String text, String format) {
    return Condition.CONVERSION_INVALID_INPUT.error(
        "'%s' is not valid %s. Use try_to_binary to get NULL for it.", text, format);
  }

  private static String toBase32(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    int pending = 0;
    int bits = 0;
    for (byte next : bytes) {
      pending = (pending << Byte.SIZE) | Byte.toUnsignedInt(next);
      for (bits += Byte.SIZE; bits >= BASE32_BITS; bits -= BASE32_BITS) {
        text.append(base32Digit(pending >> (bits - BASE32_BITS)));
      }
    }
    if (bits > 0) {
      text.append(base32Digit(pending << (BASE32_BITS - bits)));
    }
    return text + "=".repeat(Math.floorMod(-text.length(), Byte.SIZE));
  }

  private static char base32Digit(int lowBits) {
    return BASE32_DIGITS.charAt(Math.floorMod(lowBits, BASE32_DIGITS.length()));
  }

  /** Other characters than digits are skipped. */
  private static byte[] fromBase32(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int pending = 0;
    int bits = 0;
    for (int index = 0; index < text.length() && text.charAt(index) != '='; index++) {
      int digit = BASE32_DIGITS.indexOf(Character.toUpperCase(text.charAt(index)));
      if (digit >= 0) {
        pending = (pending << BASE32_BITS) | digit;
        bits += BASE32_BITS;
      }
      if (bits >= Byte.SIZE) {
        bits -= Byte.SIZE;
        bytes.write(pending >> bits);
      }
    }
    return bytes.toByteArray();
  }
}
