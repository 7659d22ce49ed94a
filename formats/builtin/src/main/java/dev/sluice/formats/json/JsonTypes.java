package dev.sluice.formats.json;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.NULL;
import static dev.sluice.api.type.Primitive.STRING;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.api.internal.text.ScalarText;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.MalformedRecords;
import dev.sluice.formats.textual.NestedTypes;
import dev.sluice.formats.textual.TextOptions;
import dev.sluice.formats.textual.TextValues;
import dev.sluice.formats.textual.TypeLadder;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Spark's inference of the types of JSON. Safe for many threads. */
final class JsonTypes {
  private static final long MAX_EXACT_DOUBLE = 1L << 53;

  private final Manner manner;
  private final JsonFactory parsers;
  private final TextValues values;
  private final boolean primitivesAsString;
  private final boolean prefersDecimal;
  private final boolean infersTimestamps;
  private final boolean dropsNullFields;

  JsonTypes(Options options, ZoneId zone, Manner manner) {
    this.manner = manner;
    this.parsers = JsonOptions.parsers(options, manner);
    this.values = new TextValues(options, zone);
    this.primitivesAsString = options.get(JsonOptions.PRIMITIVES_AS_STRING);
    this.prefersDecimal = options.get(JsonOptions.PREFERS_DECIMAL);
    this.infersTimestamps = options.get(JsonOptions.INFER_TIMESTAMP);
    this.dropsNullFields = options.get(JsonOptions.DROP_NULL_FIELDS);
  }

  /** The fields of all records of a split, with the corrupt-record column if one is malformed. */
  StructType ofSplit(FileSplit split, SourceContext context) throws IOException {
    StructType corrupt =
        StructType.of(
            new Field(TextOptions.corruptColumn(context.options(), context.settings()), STRING));
    MalformedRecords malformed = new MalformedRecords(split.file(), split.start(), context);
    StructType all = StructType.of();
    DataType previous = NULL;
    try (JsonRecords records = JsonRecords.of(split, parsers, context)) {
      while (records.next()) {
        String fault = "it is neither an object nor an array of objects";
        DataType type;
        try (JsonParser parser =
            parsers.createParser(records.bytes(), records.start(), records.length())) {
          type = parser.nextToken() == null ? NULL : of(parser);
        } catch (JsonProcessingException e) {
          JsonRecords.refuseIfLimit(e);
          type = STRING;
          fault = JsonRecords.describe(e);
        }
        type = type instanceof ArrayType array ? array.element() : type;
        if (type instanceof StructType struct) {
          all = struct.equals(previous) ? all : union(all, struct);
          previous = struct;
        } else if (type != NULL
            && malformed.keepForInference(records.line(), records::text, fault)) {
          all = union(all, corrupt);
        }
      }
    }
    return all;
  }

  StructType union(StructType left, StructType right) {
    return NestedTypes.union(left, right, this::merge);
  }

  /** The type of the value that starts at the parser's token, up to its last token. */
  DataType of(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> ofObject(parser);
      case START_ARRAY -> {
        DataType element = NULL;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          element = merge(element, of(parser));
        }
        yield new ArrayType(element);
      }
      case VALUE_STRING -> parser.getTextLength() == 0 ? NULL : ofString(parser);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> primitivesAsString ? STRING : ofNumber(parser);
      case VALUE_TRUE, VALUE_FALSE -> primitivesAsString ? STRING : BOOLEAN;
      default -> NULL;
    };
  }

  /** The type as the user gets it. Empty if nothing is left of it. */
  Optional<DataType> finish(DataType type) {
    return NestedTypes.finish(
        type,
        scalar -> {
          if (scalar == NULL) {
            return dropsNullFields ? Optional.empty() : Optional.of(STRING);
          }
          return Optional.of(scalar == INT ? BIGINT : scalar);
        });
  }

  private StructType ofObject(JsonParser parser) throws IOException {
    SortedMap<String, DataType> fields = new TreeMap<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      fields.merge(name, of(parser), this::merge);
    }
    return NestedTypes.struct(fields);
  }

  private DataType ofString(JsonParser parser) throws IOException {
    if (prefersDecimal) {
      DataType number = decimalIn(parser.getText());
      if (number instanceof DecimalType) {
        return number;
      }
    }
    return infersTimestamps ? values.timestampType(parser.getText()).orElse(STRING) : STRING;
  }

  private DataType decimalIn(String text) {
    try {
      BigDecimal number = values.decimal(text);
      return number.scale() > number.precision() ? STRING : TypeLadder.decimalOf(number);
    } catch (NumberFormatException e) {
      return STRING;
    }
  }

  /** Until {@link #finish}, INT stands for a whole number that a DOUBLE would hold exactly. */
  private DataType ofNumber(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_FLOAT) {
      BigDecimal number = prefersDecimal ? ScalarText.parseDecimal(parser.getText()) : null;
      return number == null ? DOUBLE : TypeLadder.decimalOf(number);
    }
    if (parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      DataType type = TypeLadder.decimalOf(parser.getDecimalValue());
      return type == DOUBLE && manner == Manner.AS_SAVED ? STRING : type;
    }
    long number = parser.getLongValue();
    return manner == Manner.AS_SAVED
            && !prefersDecimal
            && number > -MAX_EXACT_DOUBLE
            && number < MAX_EXACT_DOUBLE
        ? INT
        : BIGINT;
  }

  private DataType merge(DataType left, DataType right) {
    if (left instanceof StructType first && right instanceof StructType second) {
      return union(first, second);
    }
    if (left instanceof ArrayType first && right instanceof ArrayType second) {
      return new ArrayType(merge(first.element(), second.element()));
    }
    DataType wider = TypeLadder.widen(left, right);
    return manner == Manner.AS_SAVED && wider == DOUBLE && (isLong(left) || isLong(right))
        ? STRING
        : wider;
  }

  private static boolean isLong(DataType type) {
    return type == BIGINT || type instanceof DecimalType;
  }
}
