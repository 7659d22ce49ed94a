package dev.sluice.engine;

import dev.sluice.api.type.DataType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/** The catalog as one session sees it, for JDBC metadata. All lists are sorted by name. */
public interface CatalogBrowser {
  /** What kind of thing a name stands for. The tables of a served folder are external. */
  enum Kind {
    MANAGED_TABLE,
    EXTERNAL_TABLE,
    VIEW,
    TEMPORARY_VIEW
  }

  /** A table or view. The database of a session's temporary view is the empty string. */
  record Entry(String database, String name, Kind kind, Optional<String> comment) {}

  /** A column of a table or view. Its type may be a CHAR or VARCHAR. */
  record Column(
      String name,
      DataType type,
      Optional<String> comment,
      Optional<String> defaultSql,
      boolean isPartition) {}

  /** A table or view with its columns, of which it has none if its files cannot be read. */
  record Description(Entry entry, List<Column> columns) {}

  /** A data file, with its folder below the table's ({@code year=2024/town=Ayr}) and its bucket. */
  record DataFile(String partition, String name, OptionalInt bucket, long bytes) {}

  List<String> databases();

  /** The tables and views whose database and name pass the tests. Opens no file. */
  List<Entry> tables(Predicate<String> database, Predicate<String> name);

  /** The same tables and views, with their columns. */
  List<Description> describe(Predicate<String> database, Predicate<String> name);

  /** Up to {@code limit} of a table's files. A view has none. */
  List<DataFile> files(String database, String table, int limit);

  /** The names of the built-in functions. */
  List<String> functions();
}
