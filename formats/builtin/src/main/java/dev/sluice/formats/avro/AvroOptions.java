package dev.sluice.formats.avro;

import static dev.sluice.api.option.Option.Scope.READ;
import static dev.sluice.api.option.Option.Scope.WRITE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.formats.columnar.Codecs;
import dev.sluice.formats.columnar.Rebase;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** The options and session settings of the Avro source. */
final class AvroOptions {
  private static final int MAX_RECURSION = 15;

  static final Option<Schema> SCHEMA =
      Option.of("avroSchema", "an Avro record schema in JSON", AvroOptions::parseSchema)
          .doc(
              "The schema to read the files as, with its defaults and aliases, or to write them"
                  + " in.");
  static final Option<Boolean> BY_POSITION =
      Option.flag("positionalFieldMatching")
          .defaultsTo("false")
          .doc("Matches columns to Avro's fields by position, and not by name.");
  static final Option<BlockCodec> COMPRESSION =
      codec("compression").doc("The codec of the blocks.");
  static final Option<String> RECORD_NAME =
      Option.text("recordName")
          .defaultsTo("topLevelRecord")
          .scope(WRITE)
          .doc("The name of the record type.");
  static final Option<String> RECORD_NAMESPACE =
      Option.text("recordNamespace")
          .defaultsTo("")
          .scope(WRITE)
          .doc("The namespace of the record type.");
  static final Option<Boolean> IGNORE_EXTENSION =
      Option.flag("ignoreExtension")
          .defaultsTo("true")
          .scope(READ)
          .doc("When false, only files that end in `.avro` are read.");
  static final Option<Boolean> STABLE_UNION_NAMES =
      Option.flag("enableStableIdentifiersForUnionType")
          .defaultsTo("false")
          .scope(READ)
          .doc("Names the fields of a union by their types (`member_int`), and not `member0`.");
  static final Option<String> UNION_PREFIX =
      Option.text("stableIdentifierPrefixForUnionType")
          .defaultsTo("member_")
          .scope(READ)
          .doc("The start of those names.");
  static final Option<Integer> RECURSION_DEPTH =
      Option.of(
              "recursiveFieldMaxDepth",
              "a whole number up to " + MAX_RECURSION,
              AvroOptions::parseDepth)
          .defaultsTo("-1")
          .scope(READ)
          .doc("How often a record may stand inside itself. Deeper fields are left out.");
  static final Option<Rebase.Mode> DATETIME_REBASE =
      Option.choice("datetimeRebaseMode", Rebase.Mode.class)
          .scope(READ)
          .doc("The calendar of old dates and timestamps in files that do not state one.");

  static final List<Option<?>> OPTIONS =
      List.of(
          SCHEMA,
          BY_POSITION,
          COMPRESSION,
          RECORD_NAME,
          RECORD_NAMESPACE,
          IGNORE_EXTENSION,
          STABLE_UNION_NAMES,
          UNION_PREFIX,
          RECURSION_DEPTH,
          DATETIME_REBASE);

  static final Option<BlockCodec> DEFAULT_COMPRESSION =
      codec("spark.sql.avro.compression.codec")
          .defaultsTo("snappy")
          .doc("The default of `compression`.");
  static final Option<Integer> DEFLATE_LEVEL = level("deflate", "-1");
  static final Option<Integer> XZ_LEVEL = level("xz", "6");
  static final Option<Integer> ZSTANDARD_LEVEL = level("zstandard", "3");
  static final Option<Rebase.Mode> DEFAULT_DATETIME_REBASE =
      Rebase.setting(
          "spark.sql.avro.datetimeRebaseModeInRead", "The default of `datetimeRebaseMode`.");
  static final Option<Rebase.Mode> DATETIME_REBASE_IN_WRITE =
      Rebase.setting(
          "spark.sql.avro.datetimeRebaseModeInWrite",
          "The calendar in which old dates and timestamps are written.");

  static final List<Option<?>> SETTINGS =
      List.of(
          DEFAULT_COMPRESSION,
          DEFLATE_LEVEL,
          XZ_LEVEL,
          ZSTANDARD_LEVEL,
          DEFAULT_DATETIME_REBASE,
          DATETIME_REBASE_IN_WRITE);

  private AvroOptions() {}

  static Optional<Schema> statedSchema(Options options) {
    if (options.text("avroSchemaUrl").isPresent()) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "The option `avroSchemaUrl` is not supported. Give the schema itself in `avroSchema`.");
    }
    return options.stated(SCHEMA);
  }

  private static Option<BlockCodec> codec(String name) {
    Map<String, BlockCodec> codecs =
        Stream.of(BlockCodec.values())
            .collect(Collectors.toMap(codec -> Names.fold(codec.name()), codec -> codec));
    return Codecs.option(name, codecs, Condition.CODEC_SHORT_NAME_NOT_FOUND);
  }

  private static Option<Integer> level(String codec, String byDefault) {
    return Option.integer("spark.sql.avro." + codec + ".level")
        .defaultsTo(byDefault)
        .doc("The level of the " + codec + " codec.");
  }

  private static Schema parseSchema(String json) {
    try {
      Schema schema = new Schema.Parser().setValidateDefaults(false).parse(json);
      if (schema.getType() != Schema.Type.RECORD) {
        throw new IllegalArgumentException("It is no record");
      }
      return schema;
    } catch (RuntimeException e) {
      // The parser reports an undefined name with a NullPointerException.
      throw new IllegalArgumentException(e);
    }
  }

  private static int parseDepth(String text) {
    int depth = Integer.parseInt(text.trim());
    if (depth > MAX_RECURSION) {
      throw new IllegalArgumentException(text);
    }
    return depth;
  }
}
