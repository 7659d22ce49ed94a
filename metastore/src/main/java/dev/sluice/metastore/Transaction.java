package dev.sluice.metastore;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;

/** Applies changes to the database, and to a copy of the definitions that are held in memory. */
final class Transaction {
  private final Connection connection;
  private final Documents documents;
  private final PartitionRows partitions;
  private final Definitions before;
  private Definitions definitions;

  Transaction(
      Connection connection, Documents documents, PartitionRows partitions, Definitions before) {
    this.connection = connection;
    this.documents = documents;
    this.partitions = partitions;
    this.before = before;
    this.definitions = before;
  }

  /** Gives the definitions as they are after the changes. */
  Definitions apply(List<Change> changes) throws SQLException {
    for (Change change : changes) {
      apply(change);
    }
    return definitions;
  }

  private void apply(Change change) throws SQLException {
    if (change instanceof Change.PutDatabase put) {
      dropDatabase(put.database().name());
      Derby.update(
          connection,
          "INSERT INTO databases VALUES (?, ?)",
          put.database().name(),
          documents.write(put.database()));
      changeable().databases.put(put.database().name(), put.database());
    } else if (change instanceof Change.DropDatabase drop) {
      dropDatabase(drop.name());
    } else if (change instanceof Change.PutRelation put) {
      putRelation(put.relation().name(), put.relation());
    } else if (change instanceof Change.RenameRelation rename) {
      putRelation(rename.from(), rename.relation());
    } else if (change instanceof Change.DropRelation drop) {
      dropRelation(drop.name());
    } else if (change instanceof Change.AddPartitions add) {
      Definitions.Stored stored = definitions.stored(add.table());
      partitions.add(connection, stored.id(), (Table) stored.relation(), add.partitions());
    } else if (change instanceof Change.DropPartitions drop) {
      Definitions.Stored stored = definitions.stored(drop.table());
      partitions.drop(connection, stored.id(), (Table) stored.relation(), drop.partitions());
    } else if (change instanceof Change.PutEntry put) {
      dropEntry(put.entry().id());
      Derby.update(
          connection,
          "INSERT INTO journal VALUES (?, ?)",
          put.entry().id().toString(),
          documents.write(put.entry().steps()));
    } else {
      dropEntry(((Change.DropEntry) change).id());
    }
  }

  private void dropDatabase(String name) throws SQLException {
    if (changeable().databases.remove(name) != null) {
      Derby.update(connection, "DELETE FROM databases WHERE name = ?", name);
    }
  }

  private void putRelation(TableName replaced, Relation relation) throws SQLException {
    Definitions.Stored old = changeable().relations.remove(replaced);
    long id = old == null ? definitions.unusedId() : old.id();
    if (old != null) {
      deleteRelationRow(id);
    }
    Derby.update(connection, "INSERT INTO relations VALUES (?, ?)", id, documents.write(relation));
    definitions.relations.put(relation.name(), new Definitions.Stored(id, relation));
  }

  private void dropRelation(TableName name) throws SQLException {
    long id = definitions.stored(name).id();
    partitions.dropAll(connection, id);
    deleteRelationRow(id);
    changeable().relations.remove(name);
  }

  private void deleteRelationRow(long id) throws SQLException {
    Derby.update(connection, "DELETE FROM relations WHERE id = ?", id);
  }

  private void dropEntry(UUID id) throws SQLException {
    Derby.update(connection, "DELETE FROM journal WHERE id = ?", id.toString());
  }

  /** Most transactions change no definition, and are spared the copy. */
  private Definitions changeable() {
    if (definitions.equals(before)) {
      definitions = before.copy();
    }
    return definitions;
  }
}
