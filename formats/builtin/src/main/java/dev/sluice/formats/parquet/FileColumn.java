package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.FieldNames;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.PrimitiveType;

/** A column or nested field of a file, with the many ways to spell a list or map resolved. */
sealed interface FileColumn {
  String name();

  /** The definition level from which the value is not NULL. */
  int level();

  /** The leaves under this column, in the file's order. */
  Stream<Leaf> leaves();

  /**
   * A column of values.
   *
   * @param ordinal its place among the column chunks of a row group
   */
  record Leaf(String name, ColumnDescriptor column, int ordinal) implements FileColumn {
    @Override
    public int level() {
      return column.getMaxDefinitionLevel();
    }

    @Override
    public Stream<Leaf> leaves() {
      return Stream.of(this);
    }

    PrimitiveType stored() {
      return column.getPrimitiveType();
    }

    String path() {
      return String.join(".", column.getPath());
    }
  }

  /**
   * Named fields.
   *
   * @param annotated whether the group has a logical type, which Sluice ignores
   */
  record Struct(String name, int level, List<FileColumn> fields, boolean annotated)
      implements FileColumn {
    @Override
    public Stream<Leaf> leaves() {
      return fields.stream().flatMap(FileColumn::leaves);
    }

    /** The field of this name in any case. One in the same case is preferred. */
    Optional<FileColumn> find(String wanted) throws IOException {
      return FieldNames.find(wanted, fields, FileColumn::name).map(fields::get);
    }
  }

  /**
   * A list. It has an element from the next definition level on.
   *
   * @param standard whether it has the three levels that the format asks for today
   */
  record Array(String name, int level, FileColumn element, boolean standard) implements FileColumn {
    @Override
    public Stream<Leaf> leaves() {
      return element.leaves();
    }
  }

  /** A map. The format lets it have keys alone. */
  record Pairs(String name, int level, FileColumn key, Optional<FileColumn> value)
      implements FileColumn {
    @Override
    public Stream<Leaf> leaves() {
      return Stream.concat(key.leaves(), value.stream().flatMap(FileColumn::leaves));
    }
  }
}
