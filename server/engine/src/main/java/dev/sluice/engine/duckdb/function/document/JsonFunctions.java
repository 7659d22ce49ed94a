package dev.sluice.engine.duckdb.function.document;

import static dev.sluice.api.type.Primitive.STRING;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Functions that look into JSON without a schema. Each gives NULL for text that is not valid. */
final class JsonFunctions {
  private JsonFunctions() {}

  static void declare(Family functions) {
    functions
        .scalar("get_json_object")
        .doc("The JSON at a path such as `$.shops[0].name`. A string loses its quotes.")
        .arg("json", DocumentFunctions.ONLY_STRING)
        .arg("path", DocumentFunctions.ONLY_STRING)
        .returns(STRING)
        .sql(
            call -> {
              Function<String, Optional<JsonPath>> paths =
                  StrictKernels.rememberingLast(JsonPath::parse);
              return call.java(
                  Declaration.strict(
                      StrictKernels.of(
                          String.class,
                          String.class,
                          (json, path) ->
                              paths.apply(path).map(steps -> steps.find(json)).orElse(null))));
            });
    functions
        .generator("json_tuple")
        .doc("One row of the named fields of an object, as `c0`, `c1` and so on.")
        .arg("json", TypeFamily.ANY)
        .arg("name", TypeFamily.ANY)
        .rest("more", TypeFamily.ANY)
        .returns(JsonFunctions::tupleType)
        .sql(call -> call.java(arguments -> List.of(tuple(arguments))));
    functions
        .scalar("json_array_length")
        .doc("The number of elements of the outermost array.")
        .arg("json", DocumentFunctions.ONLY_STRING)
        .returns(Primitive.INT)
        .java(
            StrictKernels.of(String.class, json -> JsonTexts.search(json, JsonFunctions::length)));
    functions
        .scalar("json_object_keys")
        .doc("The names of the outermost object.")
        .arg("json", DocumentFunctions.ONLY_STRING)
        .returns(new ArrayType(STRING))
        .java(StrictKernels.of(String.class, json -> JsonTexts.search(json, JsonFunctions::keys)));
  }

  private static DataType tupleType(Invocation call) {
    if (!call.types().stream().allMatch(STRING::equals)) {
      throw call.mismatch("all arguments must be strings");
    }
    return new ArrayType(
        new StructType(
            IntStream.range(0, call.size() - 1)
                .mapToObj(index -> new Field("c" + index, STRING))
                .toList()));
  }

  private static List<?> tuple(List<@Nullable Object> arguments) {
    List<@Nullable Object> names = arguments.subList(1, arguments.size());
    Map<String, String> found =
        arguments.get(0) instanceof String json
            ? JsonTexts.search(json, parser -> fields(parser, names))
            : null;
    return names.stream().map(name -> found == null ? null : found.get(name)).toList();
  }

  private static Map<String, String> fields(JsonParser parser, List<@Nullable Object> names)
      throws IOException {
    Map<String, String> found = new HashMap<>();
    boolean isObject = parser.currentToken() == JsonToken.START_OBJECT;
    for (String name = isObject ? parser.nextFieldName() : null;
        name != null;
        name = parser.nextFieldName()) {
      if (parser.nextToken() != JsonToken.VALUE_NULL && names.contains(name)) {
        found.put(name, JsonTexts.unquoted(parser));
      } else {
        parser.skipChildren();
      }
    }
    return found;
  }

  private static @Nullable Integer length(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      return null;
    }
    int length = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      parser.skipChildren();
      length++;
    }
    return length;
  }

  private static @Nullable List<String> keys(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      return null;
    }
    List<String> keys = new ArrayList<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      keys.add(name);
      parser.nextToken();
      parser.skipChildren();
    }
    return keys;
  }
}
