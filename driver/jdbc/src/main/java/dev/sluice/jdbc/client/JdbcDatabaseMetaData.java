package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Listing;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.remote.RemoteSession;
import dev.sluice.jdbc.remote.Rows;
import dev.sluice.jdbc.remote.Target;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code DatabaseMetaData} learns from the server. Each listing takes one request. */
final class JdbcDatabaseMetaData extends DriverFacts {
  private final JdbcConnection connection;
  private final RemoteSession session;

  JdbcDatabaseMetaData(JdbcConnection connection) {
    this.connection = connection;
    this.session = connection.session();
  }

  @Override
  public String getURL() {
    return session.address();
  }

  @Override
  public String getUserName() {
    return session.greeting().user();
  }

  @Override
  public boolean isReadOnly() {
    return session.greeting().readOnly();
  }

  @Override
  public String getDatabaseProductVersion() {
    return session.greeting().release();
  }

  @Override
  public boolean usesLocalFiles() {
    return session.address().startsWith(Target.FILE_PREFIX);
  }

  @Override
  public ResultSet getProcedures(String catalog, String schemaPattern, String procedureNamePattern)
      throws SQLException {
    return list(Listing.PROCEDURES);
  }

  @Override
  public ResultSet getProcedureColumns(
      String catalog, String schemaPattern, String procedureNamePattern, String columnNamePattern)
      throws SQLException {
    return list(Listing.PROCEDURE_COLUMNS);
  }

  @Override
  public ResultSet getTables(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tableNamePattern,
      String @Nullable [] types)
      throws SQLException {
    return list(Listing.TABLES, catalog, schemaPattern, tableNamePattern, types);
  }

  @Override
  public ResultSet getSchemas() throws SQLException {
    return list(Listing.SCHEMAS);
  }

  @Override
  public ResultSet getCatalogs() throws SQLException {
    return list(Listing.CATALOGS);
  }

  @Override
  public ResultSet getTableTypes() throws SQLException {
    return list(Listing.TABLE_TYPES);
  }

  @Override
  public ResultSet getColumns(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tableNamePattern,
      @Nullable String columnNamePattern)
      throws SQLException {
    return list(Listing.COLUMNS, catalog, schemaPattern, tableNamePattern, columnNamePattern);
  }

  @Override
  public ResultSet getColumnPrivileges(
      String catalog, String schema, String table, String columnNamePattern) throws SQLException {
    return list(Listing.COLUMN_PRIVILEGES);
  }

  @Override
  public ResultSet getTablePrivileges(String catalog, String schemaPattern, String tableNamePattern)
      throws SQLException {
    return list(Listing.TABLE_PRIVILEGES);
  }

  @Override
  public ResultSet getBestRowIdentifier(
      String catalog, String schema, String table, int scope, boolean nullable)
      throws SQLException {
    return list(Listing.BEST_ROW_IDENTIFIER);
  }

  @Override
  public ResultSet getVersionColumns(String catalog, String schema, String table)
      throws SQLException {
    return list(Listing.VERSION_COLUMNS);
  }

  @Override
  public ResultSet getPrimaryKeys(String catalog, String schema, String table) throws SQLException {
    return list(Listing.PRIMARY_KEYS);
  }

  @Override
  public ResultSet getImportedKeys(String catalog, String schema, String table)
      throws SQLException {
    return list(Listing.IMPORTED_KEYS);
  }

  @Override
  public ResultSet getExportedKeys(String catalog, String schema, String table)
      throws SQLException {
    return list(Listing.EXPORTED_KEYS);
  }

  @Override
  public ResultSet getCrossReference(
      String parentCatalog,
      String parentSchema,
      String parentTable,
      String foreignCatalog,
      String foreignSchema,
      String foreignTable)
      throws SQLException {
    return list(Listing.CROSS_REFERENCE);
  }

  @Override
  public ResultSet getTypeInfo() throws SQLException {
    return list(Listing.TYPE_INFO);
  }

  @Override
  public ResultSet getIndexInfo(
      String catalog, String schema, String table, boolean unique, boolean approximate)
      throws SQLException {
    return list(Listing.INDEX_INFO);
  }

  @Override
  public ResultSet getUDTs(
      String catalog, String schemaPattern, String typeNamePattern, int[] types)
      throws SQLException {
    return list(Listing.UDTS);
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public ResultSet getSuperTypes(String catalog, String schemaPattern, String typeNamePattern)
      throws SQLException {
    return list(Listing.SUPER_TYPES);
  }

  @Override
  public ResultSet getSuperTables(String catalog, String schemaPattern, String tableNamePattern)
      throws SQLException {
    return list(Listing.SUPER_TABLES);
  }

  @Override
  public ResultSet getAttributes(
      String catalog, String schemaPattern, String typeNamePattern, String attributeNamePattern)
      throws SQLException {
    return list(Listing.ATTRIBUTES);
  }

  @Override
  public int getDatabaseMajorVersion() {
    return releasePart(0);
  }

  @Override
  public int getDatabaseMinorVersion() {
    return releasePart(1);
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalog, @Nullable String schemaPattern)
      throws SQLException {
    return list(Listing.SCHEMAS, catalog, schemaPattern);
  }

  @Override
  public ResultSet getClientInfoProperties() throws SQLException {
    return list(Listing.CLIENT_INFO_PROPERTIES);
  }

  @Override
  public ResultSet getFunctions(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String functionNamePattern)
      throws SQLException {
    return list(Listing.FUNCTIONS, catalog, schemaPattern, functionNamePattern);
  }

  @Override
  public ResultSet getFunctionColumns(
      String catalog, String schemaPattern, String functionNamePattern, String columnNamePattern)
      throws SQLException {
    return list(Listing.FUNCTION_COLUMNS);
  }

  @Override
  public ResultSet getPseudoColumns(
      String catalog, String schemaPattern, String tableNamePattern, String columnNamePattern)
      throws SQLException {
    return list(Listing.PSEUDO_COLUMNS);
  }

  private ResultSet list(Listing listing, @Nullable Object... arguments) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (Object argument : arguments) {
      values.add(ParameterValues.of(argument));
    }
    Rows rows =
        session
            .newRun()
            .list(listing, values)
            .rows()
            .orElseThrow(() -> SqlErrors.invalidState("The server listed nothing."));
    return JdbcResultSet.standalone(rows);
  }

  private int releasePart(int index) {
    return Integer.parseInt(session.greeting().release().split("\\.", -1)[index]);
  }
}
