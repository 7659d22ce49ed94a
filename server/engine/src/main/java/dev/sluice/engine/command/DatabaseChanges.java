package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.Location;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.commit.Targets;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.Database;
import dev.sluice.metastore.Relation;
import dev.sluice.sql.command.DatabaseCommand;
import java.io.IOException;
import java.util.List;

/** Creates, alters and drops databases. */
final class DatabaseChanges {
  private final Lookup lookup;
  private final StatementContext context;

  DatabaseChanges(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  void run(DatabaseCommand command) throws IOException {
    String name = lookup.databaseName(command.name());
    if (command instanceof DatabaseCommand.Create create) {
      create(name, create);
    } else if (command instanceof DatabaseCommand.Drop drop) {
      drop(name, drop);
    } else {
      alter(name, command);
    }
  }

  private void create(String name, DatabaseCommand.Create create) throws IOException {
    if (name.equals(TemporaryViews.GLOBAL_DATABASE)) {
      throw Condition.RESERVED_DATABASE_NAME.error(
          "The name %s is kept for global temporary views.", Names.quote(name));
    }
    Lookup.checkName(name);
    Location location =
        create.location().map(this::writable).orElseGet(() -> defaultLocation(name));
    try (Commit commit =
        lookup.begin(
            Intent.REPLACE,
            targets -> {
              targets.addDatabase(name);
              targets.addPath(location);
            })) {
      if (lookup.isServed(name) || lookup.metastore().database(name).isPresent()) {
        if (create.ifNotExists()) {
          return;
        }
        throw Condition.SCHEMA_ALREADY_EXISTS.error(
            "There is a database %s already. Choose another name, or add IF NOT EXISTS.",
            Names.quote(name));
      }
      commit.stage(location);
      commit.change(
          new Change.PutDatabase(
              new Database(name, location, lookup.newDetails(create.properties()))));
      commit.finish();
    }
  }

  private void alter(String name, DatabaseCommand command) throws IOException {
    try (Commit commit = lookup.begin(Intent.REPLACE, targets -> targets.addDatabase(name))) {
      Database old = lookup.database(name);
      Database changed =
          command instanceof DatabaseCommand.Annotate annotate
              ? new Database(
                  name, old.location(), DetailsEdits.apply(old.details(), annotate.edit()))
              : new Database(
                  name,
                  writable(((DatabaseCommand.SetLocation) command).location()),
                  old.details());
      commit.change(new Change.PutDatabase(changed));
      commit.finish();
    }
  }

  private void drop(String name, DatabaseCommand.Drop drop) throws IOException {
    if (name.equals(Database.DEFAULT)) {
      throw Condition.UNSUPPORTED_FEATURE.error("The database `default` cannot be dropped.");
    }
    try (Commit commit = lookup.begin(Intent.REPLACE, targets -> addWholeDatabase(targets, name))) {
      if (drop.ifExists()
          && !lookup.isServed(name)
          && lookup.metastore().database(name).isEmpty()) {
        return;
      }
      Database database = lookup.database(name);
      List<Relation> relations = lookup.metastore().relations(name);
      if (!relations.isEmpty() && !drop.cascade()) {
        throw Condition.SCHEMA_NOT_EMPTY.error(
            "The database %s still has tables or views, such as %s. Drop them first, or add"
                + " CASCADE.",
            Names.quote(name), relations.get(0).name());
      }
      Ownership ownership = new Ownership(context, commit);
      for (Relation relation : relations) {
        ownership.drop(relation);
      }
      ownership.removeIfUnused(database.location());
      commit.change(new Change.DropDatabase(name));
      commit.finish();
    }
  }

  private void addWholeDatabase(Targets targets, String name) {
    targets.addDatabase(name);
    lookup.metastore().database(name).ifPresent(database -> targets.addPath(database.location()));
    lookup.metastore().relations(name).forEach(relation -> targets.addRelation(relation.name()));
  }

  /** The folder of {@code default} is that of the warehouse's data, and may be on another store. */
  private Location defaultLocation(String name) {
    return lookup.database(Database.DEFAULT).location().resolve(name + ".db");
  }

  private Location writable(String path) {
    Location location = lookup.location(path);
    context.access().checkWrite(location);
    return location;
  }
}
