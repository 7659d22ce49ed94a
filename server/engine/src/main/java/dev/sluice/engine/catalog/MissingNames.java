package dev.sluice.engine.catalog;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.metastore.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says that a name stands for no table, and what may have been meant. */
record MissingNames(Namespace namespace) {
  private static final int SUGGESTIONS = 3;
  private static final Pattern PATH = Pattern.compile("(?s).*([/\\\\]|\\.\\w+$).*");

  SluiceException table(List<String> name, String currentDatabase) {
    String database = name.size() == 1 ? currentDatabase : name.get(name.size() - 2);
    return Condition.TABLE_OR_VIEW_NOT_FOUND.error(
        "There is no table or view %s%s.%s",
        Names.quote(name),
        name.size() == 1 ? " in the database " + Names.quote(database) : "",
        advice(name, database));
  }

  private String advice(List<String> name, String database) {
    String last = name.get(name.size() - 1);
    if (PATH.matcher(last).matches()) {
      return " A file is read as auto.%s, or with one of these in place of auto: %s."
          .formatted(Names.quote(last), String.join(", ", namespace.sources().fileFormats()));
    }
    List<String> databases = new ArrayList<>(namespace.served().names());
    namespace.metastore().databases().forEach(known -> databases.add(known.name()));
    Optional<String> elsewhere =
        databases.stream().filter(other -> holds(new TableName(other, last))).findFirst();
    if (elsewhere.isPresent()) {
      return " Did you mean %s?".formatted(Names.quote(List.of(elsewhere.get(), last)));
    }
    if (!namespace.hasDatabase(database)
        && !database.equalsIgnoreCase(TemporaryViews.GLOBAL_DATABASE)) {
      return " Nor is there a database %s.%s"
          .formatted(Names.quote(database), nearest(database, databases));
    }
    List<String> known = new ArrayList<>(namespace.served().tables(database).keySet());
    namespace.metastore().relations(database).forEach(table -> known.add(table.name().name()));
    if (name.size() == 1) {
      namespace.temporaryViews().all().forEach(view -> known.add(view.name()));
    }
    return nearest(last, known);
  }

  private boolean holds(TableName name) {
    return namespace.served().tables(name.database()).containsKey(name.name())
        || namespace.metastore().relation(name).isPresent();
  }

  private static String nearest(String name, List<String> known) {
    List<String> nearest = Names.nearest(name, known, SUGGESTIONS);
    return nearest.isEmpty() ? "" : " The nearest names are " + Names.quoteEach(nearest) + ".";
  }
}
