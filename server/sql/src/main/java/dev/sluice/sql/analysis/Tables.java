package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.TableSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads what a name in a FROM clause stands for. */
final class Tables {
  private Tables() {}

  static Relation read(Environment environment, List<String> name, Options options) {
    Supplier<Relation> common =
        name.size() == 1 ? environment.commonTables().get(Names.fold(name.get(0))) : null;
    if (common != null) {
      return common.get().qualified(name);
    }
    Catalog.Entry entry = environment.catalog().resolve(name, options);
    Relation relation =
        entry instanceof Catalog.View view
            ? view(environment, view)
            : scan(((Catalog.Table) entry).source(), environment.binder());
    return relation.qualified(entry.name());
  }

  private static Relation scan(TableSource source, Binder binder) {
    List<Attribute> attributes = new ArrayList<>();
    source
        .schema()
        .fields()
        .forEach(field -> attributes.add(attribute(field, Attribute.Role.COLUMN)));
    source
        .hiddenColumns()
        .fields()
        .forEach(field -> attributes.add(attribute(field, Attribute.Role.METADATA)));
    Plan scan =
        new Plan.Scan(
            source,
            attributes.stream().map(Attribute::column).toList(),
            IntStream.range(0, attributes.size()).boxed().toList(),
            List.of());
    List<Attribute> padded =
        attributes.stream().map(column -> CharPadding.onRead(column, binder)).toList();
    return padded.equals(attributes)
        ? new Relation(scan, attributes)
        : Relation.project(scan, padded);
  }

  private static Attribute attribute(Field field, Attribute.Role role) {
    Column column = Column.fresh(field.type().unbounded());
    return new Attribute(field.name(), List.of(), column, role, column, field.type());
  }

  private static Relation view(Environment environment, Catalog.View view) {
    Relation query;
    try {
      query = environment.inside(view).analyze(view.query());
    } catch (SluiceException e) {
      // The place that the error has is in the view's text, which the user is not looking at.
      throw new SluiceException(
              e.condition(), "In the view " + Names.quote(view.name()) + ": " + e.detail())
          .causedBy(e);
    }

    if (!view.semantics().equals(environment.binder().settings().semantics())) {
      query = query.withPlan(ViewSemantics.pin(query.plan(), view.semantics()));
    }
    if (view.queryColumns().isEmpty()) {
      return query.renamed(query.names());
    }
    List<Attribute> remaining = new ArrayList<>(query.columns());
    List<Attribute> columns = new ArrayList<>();
    for (String name : view.queryColumns()) {
      Field field = view.schema().field(columns.size());
      DataType type = field.type().unbounded();
      Attribute found =
          remaining.stream()
              .filter(
                  column ->
                      column.name().equalsIgnoreCase(name)
                          && CastRules.canCast(column.type(), type, CastMode.ANSI))
              .findFirst()
              .orElseThrow(() -> outdated(view, name));
      remaining.remove(found);
      columns.add(
          found.type().equals(type)
              ? found.aliased(field.name())
              : Attribute.of(
                  field.name(), environment.binder().cast(found.value(), type, CastMode.ANSI)));
    }
    query.attributes().stream().filter(Attribute::isFileName).forEach(columns::add);
    return Relation.project(query.plan(), columns);
  }

  private static SluiceException outdated(Catalog.View view, String column) {
    return Condition.INCOMPATIBLE_VIEW_SCHEMA_CHANGE.error(
        "The query of the view %s no longer has a column %s of a fitting type. Create the view"
            + " again.",
        Names.quote(view.name()), Names.quote(column));
  }
}
