package dev.sluice.server.metadata;

import dev.sluice.api.type.StructType;
import dev.sluice.engine.CatalogBrowser;
import dev.sluice.engine.CatalogBrowser.Entry;
import dev.sluice.engine.session.Result;
import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.Listing;
import dev.sluice.jdbc.protocol.Protocol;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of JDBC's listings. Sluice has no keys, indexes, procedures or grants, so those are
 * empty.
 */
public final class Listings {
  private static final String TABLE = "TABLE";
  private static final String VIEW = "VIEW";

  private final CatalogBrowser catalog;

  public Listings(CatalogBrowser catalog) {
    this.catalog = catalog;
  }

  /**
   * The arguments are those that {@link Listing} names; one that is missing or null selects all.
   */
  public Result.Rows list(
      Listing listing, List<@Nullable Object> arguments, BufferAllocator allocator) {
    StructType shape = ListingShapes.of(listing);
    Stream<ListingRow> rows = rowsOf(listing, new Filter(arguments), () -> new ListingRow(shape));
    return Result.rows(shape, rows.map(ListingRow::values).toList(), allocator);
  }

  private record Filter(List<@Nullable Object> arguments) {
    /** Some clients cannot tell an empty catalog from none. */
    Predicate<String> database() {
      String name = text(0);
      return name == null || name.isEmpty() || name.equalsIgnoreCase(Protocol.CATALOG)
          ? pattern(1)
          : database -> false;
    }

    NamePattern pattern(int index) {
      return new NamePattern(text(index));
    }

    boolean wantsTableType(String type) {
      return !(at(3) instanceof List<?> types)
          || types.stream().anyMatch(wanted -> type.equalsIgnoreCase(String.valueOf(wanted)));
    }

    private @Nullable String text(int index) {
      return at(index) instanceof String text ? text : null;
    }

    private @Nullable Object at(int index) {
      return index < arguments.size() ? arguments.get(index) : null;
    }
  }

  private Stream<ListingRow> rowsOf(Listing listing, Filter filter, Supplier<ListingRow> row) {
    return switch (listing) {
      case CATALOGS -> Stream.of(row.get().set("TABLE_CAT", Protocol.CATALOG));
      case SCHEMAS ->
          catalog.databases().stream()
              .filter(filter.database())
              .map(
                  name ->
                      row.get().set("TABLE_SCHEM", name).set("TABLE_CATALOG", Protocol.CATALOG));
      case TABLE_TYPES -> Stream.of(TABLE, VIEW).map(type -> row.get().set("TABLE_TYPE", type));
      case TABLES ->
          catalog.tables(filter.database(), filter.pattern(2)).stream()
              .filter(table -> filter.wantsTableType(typeOf(table)))
              .sorted(
                  Comparator.comparing(Listings::typeOf)
                      .thenComparing(Entry::database)
                      .thenComparing(Entry::name))
              .map(
                  table ->
                      named(table, row.get())
                          .set("TABLE_TYPE", typeOf(table))
                          .set("REMARKS", table.comment().orElse(null)));
      case COLUMNS ->
          catalog.describe(filter.database(), filter.pattern(2)).stream()
              .flatMap(table -> columnsOf(table, filter.pattern(3), row));
      case TYPE_INFO -> TypeInfo.ALL.stream().map(type -> type.fill(row.get()));
      // Built-in functions are in no database, so a tool that lists one does not get them all
      // again.
      case FUNCTIONS ->
          catalog.functions().stream()
              .filter(name -> filter.database().test(""))
              .filter(filter.pattern(2))
              .map(
                  name ->
                      row.get()
                          .set("FUNCTION_NAME", name)
                          .set("SPECIFIC_NAME", name)
                          .set("FUNCTION_TYPE", DatabaseMetaData.functionResultUnknown));
      default -> Stream.empty();
    };
  }

  private static Stream<ListingRow> columnsOf(
      CatalogBrowser.Description table, NamePattern name, Supplier<ListingRow> row) {
    return IntStream.range(0, table.columns().size())
        .filter(index -> name.test(table.columns().get(index).name()))
        .mapToObj(
            index ->
                describe(table.columns().get(index), named(table.entry(), row.get()))
                    .set("ORDINAL_POSITION", index + 1));
  }

  private static ListingRow describe(CatalogBrowser.Column column, ListingRow row) {
    Column type = JdbcColumns.of(column.name(), column.type());
    Kind kind = type.kind();
    boolean hasScale = (kind.isNumeric() && !column.type().isFloatingPoint()) || kind.isTimestamp();
    // A character takes up to four bytes.
    int maxBytes = (int) Math.min(4L * type.precision(), Integer.MAX_VALUE);
    return row.set("COLUMN_NAME", column.name())
        .set("DATA_TYPE", type.typeName().equals("CHAR") ? Types.CHAR : kind.jdbcType())
        .set("TYPE_NAME", type.typeName())
        .set("COLUMN_SIZE", type.precision())
        .set("DECIMAL_DIGITS", hasScale ? type.scale() : null)
        .set("NUM_PREC_RADIX", kind.isNumeric() ? 10 : null)
        .set("NULLABLE", DatabaseMetaData.columnNullable)
        .set("REMARKS", column.comment().orElse(null))
        .set("COLUMN_DEF", column.defaultSql().orElse(null))
        .set("CHAR_OCTET_LENGTH", kind == Kind.STRING || kind == Kind.BINARY ? maxBytes : null)
        .set("IS_NULLABLE", "YES")
        .set("IS_AUTOINCREMENT", "NO")
        .set("IS_GENERATEDCOLUMN", "NO");
  }

  /**
   * A temporary view has neither catalog nor database, so a tool qualifies its name with neither.
   */
  private static ListingRow named(Entry table, ListingRow row) {
    boolean isQualified = !table.database().isEmpty();
    return row.set("TABLE_CAT", isQualified ? Protocol.CATALOG : null)
        .set("TABLE_SCHEM", isQualified ? table.database() : null)
        .set("TABLE_NAME", table.name());
  }

  private static String typeOf(Entry table) {
    return switch (table.kind()) {
      case MANAGED_TABLE, EXTERNAL_TABLE -> TABLE;
      case VIEW, TEMPORARY_VIEW -> VIEW;
    };
  }
}
