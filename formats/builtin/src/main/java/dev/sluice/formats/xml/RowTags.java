package dev.sluice.formats.xml;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.textual.RecordBudget;
import dev.sluice.formats.textual.TextFile;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the element that is a row, from the outline of the start of some documents. */
public final class RowTags {
  private static final int MAX_FILES = 16;
  private static final int MAX_ELEMENTS = 50_000;

  /** The root that Spark and Sluice write, whose children are rows however few they are. */
  private static final String WRITTEN_ROOT = "ROWS";

  /** All the elements of one path. */
  private static final class Outline {
    private final String name;
    private final Map<String, Outline> children = new LinkedHashMap<>();
    private long count;
    private long lastParent = -1;
    private boolean repeats;
    private boolean hasAttributes;

    Outline(String name) {
      this.name = name;
    }

    boolean isRecord() {
      return hasAttributes || !children.isEmpty();
    }
  }

  private RowTags() {}

  /** Options for reading these files with every value as a string, and with a row tag. */
  public static Options untyped(List<InputFile> files, SourceContext context) throws IOException {
    Options options = context.options().with(XmlOptions.INFER_SCHEMA.name(), "false");
    return options.stated(XmlOptions.ROW_TAG).isPresent()
        ? options
        : options.with(XmlOptions.ROW_TAG.name(), find(files, context));
  }

  private static String find(List<InputFile> files, SourceContext context) throws IOException {
    Outline documents = new Outline(WRITTEN_ROOT);
    for (InputFile file : files.subList(0, Math.min(files.size(), MAX_FILES))) {
      try (RecordBudget text = new RecordBudget(new TextFile(file, context).openQuietly())) {
        documents.count++;
        outline(
            new XmlCursor(new InputStreamReader(text, StandardCharsets.UTF_8), context.options()),
            documents);
      }
    }
    Outline parent = documents;
    while (parent.children.size() == 1) {
      Outline only = parent.children.values().iterator().next();
      if (only.repeats || (parent != documents && parent.name.equals(WRITTEN_ROOT))) {
        return only.name;
      }
      if (!only.isRecord()) {
        break;
      }
      parent = only;
    }
    Optional<Outline> repeated =
        repeatedRecords(parent).max(Comparator.comparingLong(outline -> outline.count));
    repeated.ifPresent(
        rows ->
            context
                .warnings()
                .add(
                    "The <%s> elements of %s were read as its rows, and what is outside them was left out. The option `rowTag` chooses others."
                        .formatted(rows.name, files.get(0).entry().location())));
    return repeated.orElse(parent).name;
  }

  private static void outline(XmlCursor cursor, Outline documents) throws IOException {
    List<Outline> path = new ArrayList<>(List.of(documents));
    for (int seen = 0; seen < MAX_ELEMENTS && cursor.next(); seen++) {
      FileLimits.checkNesting(cursor.depth());
      path.subList(cursor.depth() + 1, path.size()).clear();
      Outline parent = path.get(cursor.depth());
      Outline element = parent.children.computeIfAbsent(cursor.name(), Outline::new);
      element.count++;
      element.repeats |= element.lastParent == parent.count;
      element.lastParent = parent.count;
      element.hasAttributes |= cursor.hasAttributes();
      path.add(element);
    }
  }

  /** The outermost elements below a parent that repeat and have parts. */
  private static Stream<Outline> repeatedRecords(Outline parent) {
    return parent.children.values().stream()
        .filter(Outline::isRecord)
        .flatMap(child -> child.repeats ? Stream.of(child) : repeatedRecords(child));
  }
}
