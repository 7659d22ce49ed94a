package dev.sluice.engine.command;

import dev.sluice.metastore.Details;
import dev.sluice.sql.command.DetailsEdit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Applies changes to comments and properties. */
final class DetailsEdits {
  private DetailsEdits() {}

  static Details apply(Details details, DetailsEdit edit) {
    Map<String, String> properties = new HashMap<>(details.properties());
    details.comment().ifPresent(comment -> properties.put(DetailsEdit.COMMENT, comment));
    if (edit instanceof DetailsEdit.SetProperties set) {
      properties.putAll(set.properties());
    } else {
      ((DetailsEdit.UnsetProperties) edit).keys().forEach(properties::remove);
    }
    Optional<String> comment = Optional.ofNullable(properties.remove(DetailsEdit.COMMENT));
    return details.withProperties(properties).withComment(comment);
  }
}
