package dev.sluice.formats.auto;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.error.Warnings;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.ArrowInput;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.textual.Excerpt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.StructVector;
import org.jspecify.annotations.Nullable;

/** The profiles of all the strings in some files, by their path from the column down. */
final class Survey {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?totals?:?|sum:?|summe:?|gesamt:?");

  private static final Pattern DATE_NAME =
      Pattern.compile("(?i)(.*[ _])?(date|day|datum)|date[ _].*|.*(?-i:Date)");

  private final Map<List<String>, ColumnProfile> profiles = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();

  /** Hands the strings inside a value to their profiles. */
  @FunctionalInterface
  private interface Visitor {
    void visit(ValueVector vector);
  }

  private Survey() {}

  /** Reads a split to its end, or until every column is sure to stay text. */
  static Survey of(
      FileFormat format, FileSplit split, StructType schema, Speller speller, SourceContext context)
      throws IOException {
    Survey survey = new Survey();
    StructType columns =
        new StructType(
            schema.fields().stream()
                .filter(field -> field.type().contains(Primitive.STRING::equals))
                .toList());
    List<Visitor> visitors =
        columns.fields().stream()
            .map(field -> survey.visitor(field.type(), List.of(field.name()), speller))
            .toList();
    Optional<String> totalLabel = Optional.empty();
    try (BatchReader batches =
        format.read(split, new ReadRequest(schema, columns, List.of(), context))) {
      for (VectorSchemaRoot batch = batches.next();
          batch != null;
          batch = survey.isSettled() ? null : batches.next()) {
        for (int index = 0; index < visitors.size(); index++) {
          visitors.get(index).visit(batch.getVector(index));
        }
        totalLabel =
            totalLabel(Cells.getRow(batch.getFieldVectors(), columns, batch.getRowCount() - 1));
      }
    }
    if (!survey.isSettled() && split.start() + split.length() >= split.file().entry().length()) {
      totalLabel.ifPresent(
          label ->
              survey.remarks.add(
                  "The last row of %s starts with %s, and looks like a total. It is read like the others, so leave it out of sums."
                      .formatted(split.file().entry().location(), Excerpt.of(label))));
    }
    return survey;
  }

  Survey merge(Survey later) {
    later.profiles.forEach(
        (path, profile) -> Objects.requireNonNull(profiles.get(path)).merge(profile));
    remarks.addAll(later.remarks);
    return this;
  }

  /** How to read the strings at each path that do not stay text. Doubts become warnings. */
  Map<List<String>, ColumnProfile.Reading> decide(String files, Warnings warnings) {
    Set<Spelling> notations =
        profiles.values().stream()
            .flatMap(profile -> profile.provenNotation().stream())
            .collect(Collectors.toSet());
    Map<List<String>, ColumnProfile.Reading> readings = new HashMap<>();
    profiles.forEach(
        (path, profile) ->
            profile
                .decide(
                    notations,
                    reason ->
                        warnings.add(
                            "The column %s of %s is read as text: %s."
                                .formatted(Names.quote(path), files, reason)))
                .ifPresent(
                    reading -> readings.put(path.stream().map(Names::fold).toList(), reading)));
    profiles.forEach(
        (path, profile) -> {
          if (DATE_NAME.matcher(path.get(path.size() - 1)).matches()) {
            profile
                .serialDay()
                .ifPresent(
                    serial ->
                        warnings.add(
                            "The column %s of %s is read as numbers, but %s may be a day as a spreadsheet counts it. If so, date_add(DATE '1899-12-30', ...) gives the date."
                                .formatted(Names.quote(path), files, serial)));
          }
        });
    remarks.forEach(warnings::add);
    return readings;
  }

  private boolean isSettled() {
    return profiles.values().stream().allMatch(ColumnProfile::isSettled);
  }

  private Visitor visitor(DataType type, List<String> path, Speller speller) {
    if (type instanceof ArrayType array) {
      Visitor elements = visitor(array.element(), path, speller);
      return vector -> elements.visit(((ListVector) vector).getDataVector());
    }
    if (type instanceof StructType struct) {
      List<Visitor> fields =
          struct.fields().stream()
              .map(
                  field ->
                      visitor(
                          field.type(),
                          Stream.concat(path.stream(), Stream.of(field.name())).toList(),
                          speller))
              .toList();
      return vector -> {
        for (int index = 0; index < fields.size(); index++) {
          fields.get(index).visit(((StructVector) vector).getChildByOrdinal(index));
        }
      };
    }
    if (type != Primitive.STRING) {
      return vector -> {};
    }
    ColumnProfile profile = profiles.computeIfAbsent(path, key -> new ColumnProfile(speller));
    return vector -> see((VarCharVector) vector, profile);
  }

  private static void see(VarCharVector vector, ColumnProfile profile) {
    int count = vector.getValueCount();
    if (count == 0 || profile.isSettled()) {
      return;
    }
    ByteBuffer validity = ArrowInput.validity(vector);
    ByteValues strings = new ByteValues();
    ArrowInput.bytes(vector, IntStream.range(0, count).toArray(), count, strings);
    profile.see(strings, row -> ArrowInput.isSet(validity, row));
  }

  private static Optional<String> totalLabel(List<@Nullable Object> lastRow) {
    return lastRow.stream()
        .filter(Objects::nonNull)
        .findFirst()
        .map(Object::toString)
        .filter(TOTAL.asMatchPredicate());
  }
}
