package dev.sluice.engine.command;

import dev.sluice.api.error.Position;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.engine.session.SessionSettings;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.metastore.Database;
import dev.sluice.metastore.TableName;
import dev.sluice.metastore.View;
import dev.sluice.sql.command.PartitionSpec;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.Report;
import dev.sluice.sql.command.TableCommand;
import dev.sluice.sql.command.WriteCommand;
import dev.sluice.sql.syntax.Query;
import dev.sluice.sql.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers {@code SHOW}, {@code SET} and {@code EXPLAIN}, and passes on {@code DESCRIBE}. */
final class Reports {
  private static final String UNDEFINED = "<undefined>";

  /** A table or view as a listing shows it. */
  private record Listed(String database, String name, boolean isTemporary, boolean isView) {
    List<?> row() {
      return List.of(database, name, isTemporary);
    }
  }

  private final Lookup lookup;
  private final StatementContext context;
  private final Descriptions descriptions;

  Reports(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
    this.descriptions = new Descriptions(lookup);
  }

  List<? extends List<?>> rows(Report report) {
    if (report instanceof Report.ShowSettings show) {
      return settings(show.key());
    }
    if (report instanceof Report.DescribeSettings) {
      return context.sessionSettings().declarations().stream().map(this::describe).toList();
    }
    if (report instanceof Report.ShowCatalogs show) {
      return matching(Stream.of(TableName.CATALOG), show.pattern());
    }
    if (report instanceof Report.ShowCurrentDatabase) {
      return List.of(List.of(TableName.CATALOG, context.settings().database()));
    }
    if (report instanceof Report.ShowDatabases show) {
      show.catalog().ifPresent(new SessionChanges(lookup)::checkCatalog);
      return matching(
          Stream.concat(
              lookup.metastore().databases().stream().map(Database::name),
              context.servedDatabases().names().stream()),
          show.pattern());
    }
    if (report instanceof Report.ShowTables show) {
      return list(show.database(), show.pattern()).map(Listed::row).toList();
    }
    if (report instanceof Report.ShowViews show) {
      return list(show.database(), show.pattern()).filter(Listed::isView).map(Listed::row).toList();
    }
    if (report instanceof Report.ShowTablesExtended show) {
      return list(show.database(), Optional.of(show.pattern()))
          .map(listed -> extended(listed, show.partition()))
          .toList();
    }
    if (report instanceof Report.ShowFunctions show) {
      return show.userDefinedOnly()
          ? List.of()
          : matching(context.binder().functions().names().stream(), show.pattern());
    }
    return report instanceof Report.Explain explain
        ? List.of(List.of(explain(explain.statement())))
        : descriptions.rows(report);
  }

  private List<List<String>> settings(Optional<String> key) {
    SessionSettings settings = context.sessionSettings();
    Map<String, String> values =
        key.map(name -> Map.of(name, settings.get(name).orElse(UNDEFINED)))
            .orElse(settings.snapshot().asMap());
    return Secrets.mask(values).entrySet().stream()
        .map(entry -> List.of(entry.getKey(), entry.getValue()))
        .toList();
  }

  private List<String> describe(Option<?> setting) {
    String value = context.sessionSettings().get(setting.name()).orElse(UNDEFINED);
    return List.of(setting.name(), Secrets.mask(setting.name(), value), setting.doc(), "");
  }

  private Stream<Listed> list(Optional<Reference> reference, Optional<String> pattern) {
    String database = lookup.visibleDatabase(reference);
    List<Listed> all = new ArrayList<>();
    if (database.equals(TemporaryViews.GLOBAL_DATABASE)) {
      context
          .globalViews()
          .all()
          .forEach(view -> all.add(new Listed(database, Names.fold(view.name()), true, true)));
    } else if (lookup.isServed(database)) {
      context
          .servedDatabases()
          .tables(database)
          .keySet()
          .forEach(name -> all.add(new Listed(database, name, false, false)));
    } else {
      lookup
          .metastore()
          .relations(database)
          .forEach(
              relation ->
                  all.add(
                      new Listed(
                          database, relation.name().name(), false, relation instanceof View)));
    }
    context
        .temporaryViews()
        .all()
        .forEach(view -> all.add(new Listed("", Names.fold(view.name()), true, true)));
    Predicate<String> matches = matcher(pattern);
    return all.stream().filter(listed -> matches.test(listed.name()));
  }

  private List<?> extended(Listed listed, PartitionSpec partition) {
    List<String> name =
        listed.database().isEmpty()
            ? List.of(listed.name())
            : List.of(listed.database(), listed.name());
    String information =
        descriptions.information(new Reference.Written(name, new Position(1, 1)), partition);
    return List.of(listed.database(), listed.name(), listed.isTemporary(), information);
  }

  /** Of a command, tells what it is and shows its query. Nothing is run. */
  private String explain(Statement statement) {
    if (statement instanceof Query query) {
      return context.explain(context.analyze(query));
    }
    if (statement instanceof WriteCommand.Insert insert) {
      return "Insert into "
          + Names.quote(lookup.parts(insert.target()))
          + "\n"
          + explain(insert.query()).indent(2);
    }
    if (statement instanceof WriteCommand.OverwriteDirectory directory) {
      return "Overwrite the directory "
          + directory.path()
          + "\n"
          + explain(directory.query()).indent(2);
    }
    if (statement instanceof WriteCommand.Several several) {
      return several.inserts().stream().map(this::explain).collect(Collectors.joining());
    }
    if (statement instanceof TableCommand.Create create && create.query().isPresent()) {
      return "Create the table "
          + lookup.tableName(create.name())
          + "\n"
          + explain(create.query().get()).indent(2);
    }
    return "A command that reads no rows\n";
  }

  private static List<List<String>> matching(Stream<String> names, Optional<String> pattern) {
    return names.filter(matcher(pattern)).distinct().sorted().map(List::of).toList();
  }

  /**
   * Spark's patterns: alternatives with bars between, each a regular expression in which a star is
   * any text.
   */
  private static Predicate<String> matcher(Optional<String> pattern) {
    Predicate<String> matches = name -> false;
    for (String alternative : pattern.orElse("*").trim().split("\\|", -1)) {
      try {
        matches =
            matches.or(
                Pattern.compile(alternative.replaceAll("\\*+", ".*"), Pattern.CASE_INSENSITIVE)
                    .asMatchPredicate());
      } catch (PatternSyntaxException e) {
        matches = matches.or(alternative::equalsIgnoreCase);
      }
    }
    return matches;
  }
}
