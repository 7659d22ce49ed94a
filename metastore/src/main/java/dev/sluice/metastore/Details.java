package dev.sluice.metastore;

import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What is noted about a database, table or view, and has no bearing on its rows. */
public record Details(
    Optional<String> comment, Map<String, String> properties, String owner, Instant created) {
  public Details {
    properties = Collections.unmodifiableSortedMap(new TreeMap<>(properties));
  }

  public Details withComment(Optional<String> newComment) {
    return new Details(newComment, properties, owner, created);
  }

  public Details withProperties(Map<String, String> newProperties) {
    return new Details(comment, newProperties, owner, created);
  }
}
