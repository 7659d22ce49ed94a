package dev.sluice.sql.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A change to the comment or the properties of a database, table or view. */
public sealed interface DetailsEdit {
  /** The property that stands for the comment. */
  String COMMENT = "comment";

  record SetProperties(Map<String, String> properties) implements DetailsEdit {}

  record UnsetProperties(List<String> keys) implements DetailsEdit {}

  static DetailsEdit comment(Optional<String> comment) {
    return comment
        .<DetailsEdit>map(text -> new SetProperties(Map.of(COMMENT, text)))
        .orElse(new UnsetProperties(List.of(COMMENT)));
  }
}
