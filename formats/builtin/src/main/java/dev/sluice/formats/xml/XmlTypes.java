package dev.sluice.formats.xml;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.NULL;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.ScalarText;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.NestedTypes;
import dev.sluice.formats.textual.TextValues;
import dev.sluice.formats.textual.TypeLadder;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Spark's inference of the types of XML. Names match in any case. Safe for many threads. */
final class XmlTypes {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d+)([eE][-+]?\\d+)?");

  private final XmlVocabulary vocabulary;
  private final TextValues values;
  private final boolean infersScalars;
  private final boolean prefersDecimal;
  private final boolean prefersDate;

  XmlTypes(Options options, ZoneId zone) {
    this.vocabulary = XmlVocabulary.of(options);
    this.values = new TextValues(options, zone);
    this.infersScalars = options.get(XmlOptions.INFER_SCHEMA);
    this.prefersDecimal = options.get(XmlOptions.PREFERS_DECIMAL);
    this.prefersDate = options.get(XmlOptions.PREFER_DATE);
  }

  StructType ofFile(FileSplit split, SourceContext context) throws IOException {
    StructType all = StructType.of();
    try (XmlRecords records = new XmlRecords(split.file(), context)) {
      for (XmlElement row = records.next(); row != null; row = records.next()) {
        all = union(all, ofRow(row));
      }
    }
    return all;
  }

  /** A name that comes twice in an element is an array. */
  StructType ofRow(XmlElement element) {
    Map<String, Field> fields = new HashMap<>();
    for (XmlElement part : vocabulary.parts(element)) {
      fields.merge(
          Names.fold(part.name()),
          new Field(part.name(), of(part)),
          (first, next) -> first.withType(merge(first.type(), new ArrayType(next.type()))));
    }
    return sorted(fields);
  }

  StructType union(StructType left, StructType right) {
    if (left.equals(right)) {
      return left;
    }
    Map<String, Field> fields = new HashMap<>();
    for (StructType side : List.of(left, right)) {
      for (Field field : side.fields()) {
        fields.merge(
            Names.fold(field.name()),
            field,
            (first, next) -> first.withType(merge(first.type(), next.type())));
      }
    }
    return sorted(fields);
  }

  static StructType finish(StructType type) {
    return (StructType)
        NestedTypes.finish(type, scalar -> Optional.of(scalar == NULL ? STRING : scalar))
            .orElse(StructType.of());
  }

  private DataType of(XmlElement element) {
    if (!element.children().isEmpty() || !element.attributes().isEmpty()) {
      return ofRow(element);
    }
    String text = vocabulary.value(element.content());
    if (text == null || text.isBlank()) {
      return NULL;
    }
    return infersScalars ? ofText(text) : STRING;
  }

  private DataType ofText(String text) {
    if (!NUMBER.matcher(text).matches()) {
      return TypeLadder.ofWords(text, values, prefersDate);
    }
    if (ScalarText.parseLong(text) != null) {
      return BIGINT;
    }
    BigDecimal number = prefersDecimal ? ScalarText.parseDecimal(text) : null;
    return number == null ? DOUBLE : TypeLadder.decimalOf(number);
  }

  private DataType merge(DataType left, DataType right) {
    if (left instanceof ArrayType || right instanceof ArrayType) {
      return new ArrayType(merge(elementOf(left), elementOf(right)));
    }
    if (left instanceof StructType first && right instanceof StructType second) {
      return union(first, second);
    }
    if (right instanceof StructType) {
      return merge(right, left);
    }
    if (left instanceof StructType struct && struct.indexOf(vocabulary.valueTag()) >= 0) {
      return union(struct, StructType.of(new Field(vocabulary.valueTag(), right)));
    }
    return TypeLadder.widen(left, right, values);
  }

  private static DataType elementOf(DataType type) {
    return type instanceof ArrayType array ? array.element() : type;
  }

  private static StructType sorted(Map<String, Field> fields) {
    SortedMap<String, DataType> byName = new TreeMap<>();
    fields.values().forEach(field -> byName.put(field.name(), field.type()));
    return NestedTypes.struct(byName);
  }
}
