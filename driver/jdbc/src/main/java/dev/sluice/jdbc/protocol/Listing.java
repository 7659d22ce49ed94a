package dev.sluice.jdbc.protocol;

import java.util.Arrays;
import java.util.Optional;

/** The result sets of {@code DatabaseMetaData}. They travel by name. */
public enum Listing {
  CATALOGS,
  /** Arguments: catalog, schema pattern. */
  SCHEMAS,
  /** Arguments: catalog, schema pattern, table pattern, list of table types. */
  TABLES,
  /** Arguments: catalog, schema pattern, table pattern, column pattern. */
  COLUMNS,
  TABLE_TYPES,
  TYPE_INFO,
  /** Arguments: catalog, schema pattern, function pattern. */
  FUNCTIONS,
  ATTRIBUTES,
  BEST_ROW_IDENTIFIER,
  CLIENT_INFO_PROPERTIES,
  COLUMN_PRIVILEGES,
  CROSS_REFERENCE,
  EXPORTED_KEYS,
  FUNCTION_COLUMNS,
  IMPORTED_KEYS,
  INDEX_INFO,
  PRIMARY_KEYS,
  PROCEDURE_COLUMNS,
  PROCEDURES,
  PSEUDO_COLUMNS,
  SUPER_TABLES,
  SUPER_TYPES,
  TABLE_PRIVILEGES,
  UDTS,
  VERSION_COLUMNS;

  public static Optional<Listing> named(String name) {
    return Arrays.stream(values()).filter(listing -> listing.name().equals(name)).findAny();
  }
}
