package dev.sluice.engine.duckdb.function.document;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.ValueFormat;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.catalog.Sources;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.parser.Dialect;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** {@code from_json}, {@code to_json} and {@code schema_of_json}, and their kin for a format. */
final class Conversions {
  /** The options of a function that the session's settings give a default to. */
  private static final Map<String, String> SETTINGS =
      Map.of(
          "columnNameOfCorruptRecord",
          "spark.sql.columnNameOfCorruptRecord",
          "ignoreNullFields",
          "spark.sql.jsonGenerator.ignoreNullFields",
          "spark.sql.timestampType",
          "spark.sql.timestampType");

  private static final Pattern STARTS_WITH_TYPE =
      Pattern.compile("(?i)\\s*(struct|array|map)\\s*<");
  private static final Literal NO_OPTIONS =
      new Literal(
          new MapValue(List.of(), List.of()), new MapType(Primitive.STRING, Primitive.STRING));

  private final String name;
  private final TypeFamily values;

  /** The conversions of the source of this name, which holds values of these types. */
  Conversions(String name, TypeFamily values) {
    this.name = name;
    this.values = values;
  }

  void declare(Family functions) {
    String title = name.toUpperCase(Locale.ROOT);
    functions
        .scalar("from_" + name)
        .doc(
            "Parses "
                + title
                + " as the type that the schema spells, with the options of the `"
                + name
                + "` source.")
        .arg("text", Primitive.STRING)
        .arg("schema", TypeFamily.ANY)
        .optional("options", TypeFamily.ANY, NO_OPTIONS)
        .adjust(Conversions::withConstantOptions)
        .adjust(Conversions::withConstantSchema)
        .label(Conversions::label)
        .returns(this::parsedType)
        .sql(
            call -> {
              ValueFormat.Parser parser =
                  format()
                      .parser(
                          call.resultType(),
                          options(call.argument(2), call.settings()),
                          call.settings().zone());
              return call.only(0)
                  .java(Declaration.strict(StrictKernels.of(String.class, parser::parse)));
            });
    functions
        .scalar("to_" + name)
        .doc("The value as " + title + ", with the options of the `" + name + "` source.")
        .arg("value", values)
        .optional("options", TypeFamily.ANY, NO_OPTIONS)
        .adjust(Conversions::withConstantOptions)
        .label(Conversions::label)
        .returns(Primitive.STRING)
        .sql(
            call -> {
              ValueFormat.Printer printer =
                  format()
                      .printer(
                          call.type(0),
                          options(call.argument(1), call.settings()),
                          call.settings().zone());
              return call.only(0)
                  .java(Declaration.strict(StrictKernels.of(Object.class, printer::print)));
            });
    functions
        .scalar("schema_of_" + name)
        .doc("The type that a constant text of " + title + " would be inferred as.")
        .arg("text", DocumentFunctions.ONLY_STRING)
        .optional("options", TypeFamily.ANY, NO_OPTIONS)
        .adjust(Conversions::withConstantOptions)
        .label(Conversions::label)
        .rewrite(this::schemaOf);
  }

  private Expr schemaOf(Invocation call) {
    if (!(call.constant(0).value() instanceof String text)) {
      throw call.mismatch("the text must not be NULL");
    }
    return Literal.of(
        format()
            .typeOf(text, options(call.argument(1), call.settings()), call.settings().zone())
            .sql());
  }

  private DataType parsedType(Invocation call) {
    String schema = (String) Objects.requireNonNull(call.constant(1).value());
    DataType type = typeSpelledBy(schema, call.settings()).unbounded();
    if (!values.accepts().test(type)) {
      throw Condition.INVALID_SCHEMA.error(
          "The schema of `%s` must be %s, but it is %s.",
          call.name(), values.description(), type.sql());
    }
    if (type.contains(part -> part instanceof MapType map && map.key() != Primitive.STRING)) {
      throw call.mismatch("the keys of a map in the schema must be strings");
    }
    return type;
  }

  private static DataType typeSpelledBy(String schema, SqlSettings settings) {
    Dialect dialect = new Dialect(false, settings.all().get(Dialect.TIMESTAMP_TYPE));
    try {
      return STARTS_WITH_TYPE.matcher(schema).lookingAt()
          ? SqlParser.dataType(schema, dialect)
          : SqlParser.schema(schema, dialect);
    } catch (SluiceException e) {
      // Its place is one in the schema's text, and would be taken for one in the statement.
      throw e.condition().error("The schema '%s' is not valid. %s", schema, e.detail()).causedBy(e);
    }
  }

  private ValueFormat format() {
    return (ValueFormat) Loaded.SOURCES.named(name);
  }

  private Options options(Expr constant, SqlSettings settings) {
    Options options = Options.NONE;
    for (Map.Entry<String, String> setting : SETTINGS.entrySet()) {
      Optional<String> value = settings.all().text(setting.getValue());
      options = value.isPresent() ? options.with(setting.getKey(), value.get()) : options;
    }
    if (((Literal) constant).value() instanceof MapValue map) {
      for (int index = 0; index < map.size(); index++) {
        options =
            map.values().get(index) instanceof String value
                ? options.with((String) map.keys().get(index), value)
                : options;
      }
    }
    format().options().forEach(options::stated);
    return options;
  }

  private static Invocation withConstantOptions(Invocation call) {
    int last = call.size() - 1;
    Literal options =
        call.binder()
            .constant(call.argument(last))
            .filter(
                literal ->
                    literal.value() instanceof MapValue map
                        && (map.size() == 0 || literal.type().equals(NO_OPTIONS.type())))
            .orElseThrow(
                () ->
                    Condition.INVALID_OPTIONS.error(
                        "The options of `%s` must be a constant map of strings, such as map('mode',"
                            + " 'FAILFAST').",
                        call.name()));
    return call.withArgument(last, options);
  }

  private static Invocation withConstantSchema(Invocation call) {
    Literal schema =
        call.binder()
            .constant(call.argument(1))
            .filter(literal -> literal.value() instanceof String)
            .orElseThrow(
                () ->
                    Condition.INVALID_SCHEMA.error(
                        "The schema of `%s` must be a constant string, such as 'id INT, name"
                            + " STRING'.",
                        call.name()));
    return call.withArgument(1, schema);
  }

  /** Spark shows the first argument alone, and calls a parsed map "entries". */
  private static String label(String function, List<String> arguments) {
    boolean isMap =
        function.equals("from_json")
            && arguments.size() > 1
            && arguments.get(1).matches("(?is)\\s*map\\s*<.*");
    return isMap ? "entries" : CallLabels.call(function, arguments.subList(0, 1));
  }

  /** Loaded when the first of these functions is used. */
  private static final class Loaded {
    static final Sources SOURCES = new Sources();
  }
}
