package dev.sluice.metastore;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.List;

/**
 * The versions of the stored format. A release that changes the tables, the documents or the keys
 * appends a migration here, and never edits one that has been released.
 */
final class Migrations {
  /** Brings a database from the version before to its own, within one transaction. */
  @FunctionalInterface
  interface Migration {
    void apply(Connection connection) throws SQLException;
  }

  /** Version 1 is the first element. */
  static final List<Migration> ALL = List.of(Migrations::createTables);

  private Migrations() {}

  /** Applies, each in a transaction of its own, the migrations that the database has not had. */
  static void apply(Connection connection, List<Migration> migrations) throws SQLException {
    for (int version = version(connection) + 1; version <= migrations.size(); version++) {
      migrations.get(version - 1).apply(connection);
      Derby.update(connection, "INSERT INTO migrations VALUES (?)", version);
      connection.commit();
    }
  }

  static int version(Connection connection) throws SQLException {
    try {
      return Derby.query(
              connection, "SELECT version FROM migrations", List.of(), row -> row.getInt(1))
          .size();
    } catch (SQLSyntaxErrorException noSuchTable) {
      return 0;
    }
  }

  private static void createTables(Connection connection) throws SQLException {
    List<String> statements =
        List.of(
            "CREATE TABLE migrations (version INT NOT NULL)",
            "CREATE TABLE databases (name VARCHAR(1024) NOT NULL, document BLOB NOT NULL)",
            "CREATE TABLE relations (id BIGINT NOT NULL PRIMARY KEY, document BLOB NOT NULL)",
            "CREATE TABLE journal (id CHAR(36) NOT NULL, steps BLOB NOT NULL)",
            """
            CREATE TABLE partitions (
              relation BIGINT NOT NULL,
              key0 VARCHAR(130) NOT NULL, key1 VARCHAR(130) NOT NULL,
              key2 VARCHAR(130) NOT NULL, key3 VARCHAR(130) NOT NULL,
              path VARCHAR(4200) NOT NULL, location VARCHAR(4200) NOT NULL)\
            """,
            "CREATE UNIQUE INDEX partitions_by_key ON partitions (relation, key0, key1, key2, key3,"
                + " path)",
            "CREATE INDEX partitions_by_location ON partitions (location)");
    for (String statement : statements) {
      Derby.update(connection, statement);
    }
  }
}
