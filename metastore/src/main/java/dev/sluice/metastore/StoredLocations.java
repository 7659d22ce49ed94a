package dev.sluice.metastore;

import dev.sluice.api.source.Location;

/** Locations as text. One inside the warehouse is relative, so that the warehouse can be moved. */
record StoredLocations(Location warehouse) {
  String write(Location location) {
    return location.isWithin(warehouse)
        ? "./" + location.relativeTo(warehouse)
        : location.toString();
  }

  Location read(String text) {
    return text.startsWith("./") ? warehouse.resolve(text) : Location.parse(text, warehouse);
  }
}
