package dev.sluice.engine.commit;

import dev.sluice.api.source.Location;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import java.util.List;

/** Collects what a statement is going to change. */
public final class Targets {
  private final Warehouse warehouse;
  private final Places places = new Places(List.of());

  Targets(Warehouse warehouse) {
    this.warehouse = warehouse;
  }

  /** A database with the names of all its tables. Their files are not included. */
  public void addDatabase(String name) {
    places.add(Places.ofDatabase(name));
  }

  /** A name and, if it is a table's, the folders of the table and its partitions. */
  public void addRelation(TableName name) {
    places.add(Places.of(name));
    if (warehouse.metastore().relation(name).orElse(null) instanceof Table table) {
      table.source().location().ifPresent(this::addPath);
      warehouse
          .metastore()
          .placedPartitions(table)
          .forEach(partition -> addPath(table.locationOf(partition)));
    }
  }

  /** A file, or a folder with all that is below it. */
  public void addPath(Location path) {
    places.add(warehouse.canonical(path));
  }

  Places places() {
    return places;
  }
}
