package dev.sluice.formats.columnar;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** What the binary formats refuse to write. */
public final class WriteChecks {
  private WriteChecks() {}

  /** Fields are found by name, so every struct needs at least one, and each name only once. */
  public static void checkFields(String format, DataType type) {
    if (type instanceof ArrayType array) {
      checkFields(format, array.element());
    } else if (type instanceof MapType map) {
      checkFields(format, map.key());
      checkFields(format, map.value());
    } else if (type instanceof StructType struct) {
      if (struct.size() == 0) {
        throw Condition.EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE.error(
            "%s cannot hold a table or a struct that has no fields.", format);
      }
      Set<String> names = new HashSet<>();
      for (Field field : struct.fields()) {
        if (!names.add(Names.fold(field.name()))) {
          throw Condition.COLUMN_ALREADY_EXISTS.error(
              "%s cannot hold two fields named %s. Rename one.", format, Names.quote(field.name()));
        }
        checkFields(format, field.type());
      }
    }
  }

  /** Ignoring these options would write in the clear what the user meant to be secret. */
  public static void refuseEncryption(Options options, String... prefixes) {
    for (String name : options.asMap().keySet()) {
      if (Stream.of(prefixes).anyMatch(Names.fold(name)::startsWith)) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "Files cannot be encrypted, as the option `%s` asks.", name);
      }
    }
  }
}
