package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.DataType;
import dev.sluice.engine.session.FewRows;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.Variables;
import dev.sluice.engine.session.Variables.Variable;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.VariableCommand;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Declares, sets and drops session variables. A statement that fails changes none. */
final class VariableChanges {
  private static final Position START = new Position(1, 1);

  private final Lookup lookup;
  private final StatementContext context;
  private final Variables variables;

  VariableChanges(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
    this.variables = context.variables();
  }

  void run(VariableCommand command) {
    if (command instanceof VariableCommand.Declare declare) {
      declare(declare);
    } else if (command instanceof VariableCommand.SetEach set) {
      setEach(set);
    } else if (command instanceof VariableCommand.SetRow set) {
      setRow(set);
    } else {
      drop((VariableCommand.Drop) command);
    }
  }

  private void declare(VariableCommand.Declare declare) {
    List<String> names =
        plainNames(declare.names(), Condition.DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE);
    for (String name : names) {
      if (!declare.replace() && variables.find(List.of(name)).isPresent()) {
        throw Condition.VARIABLE_ALREADY_EXISTS.error(
            "There is a variable %s already. Choose another name, or add OR REPLACE.",
            Names.quote(name));
      }
    }
    Expression initial = declare.initial().orElse(new Expression.Constant(Literal.NULL));
    Expr computed =
        new Analyzer(context.binder(), context.catalog(), context.parameters().get(0))
            .analyze(initial);
    Plan query = new Plan.Project(Plan.Values.ONE_ROW, List.of(Assignment.of(computed)));
    DataType type = declare.type().orElse(computed.type());
    Literal value = row(query, List.of(type), context.settings().castMode()).get(0);
    Variable variable =
        new Variable(
            type,
            value,
            declare.hasMarkers() ? new Expression.Constant(value) : initial,
            UUID.randomUUID());
    variables.putAll(names.stream().collect(Collectors.toMap(name -> name, name -> variable)));
  }

  private void setEach(VariableCommand.SetEach set) {
    Map<String, Variable> targets = targets(set.names());
    List<Expression> values = new ArrayList<>();
    targets.forEach(
        (name, target) ->
            values.add(
                set.values()
                    .get(values.size())
                    .map(value -> item(value, name))
                    .orElse(target.initial())));
    assign(targets, context.analyze(select(values)));
  }

  private void setRow(VariableCommand.SetRow set) {
    Map<String, Variable> targets = targets(set.names());
    DefaultKeyword keyword =
        new DefaultKeyword(
            (position, name) ->
                targets.values().stream().skip(position).findFirst().map(Variable::initial));
    assign(targets, keyword.analyze(set.query(), context::analyze));
  }

  /**
   * As in Spark, later values see a new value under its variable's name, unless it is a bare name.
   */
  private static Expression item(Expression value, String variable) {
    return value instanceof Expression.Name
        ? value
        : new Expression.Alias(value, List.of(variable));
  }

  private void assign(Map<String, Variable> targets, QueryPlan query) {
    if (targets.size() != query.schema().size()) {
      throw Condition.ASSIGNMENT_ARITY_MISMATCH.error(
          "There are %d variables to set, and %d values.", targets.size(), query.schema().size());
    }
    Iterator<Literal> values =
        row(query.plan(), targets.values().stream().map(Variable::type).toList(), CastMode.ANSI)
            .iterator();
    targets.replaceAll((name, target) -> target.withValue(values.next()));
    variables.putAll(targets);
  }

  private void drop(VariableCommand.Drop drop) {
    String name = plainName(drop.name());
    if (!variables.remove(name) && !drop.ifExists()) {
      throw Condition.VARIABLE_NOT_FOUND.error("There is no variable %s.", Names.quote(name));
    }
  }

  /** The only row of a query, cast to these types. Without a row, all are NULL. */
  private List<Literal> row(Plan query, List<DataType> types, CastMode mode) {
    Binder binder = context.binder();
    List<Assignment> casts = new ArrayList<>();
    for (Column column : query.output()) {
      DataType type = types.get(casts.size());
      Expr cast = binder.explicitCast(column, type.unbounded(), mode);
      casts.add(Assignment.of(binder.cast(cast, type, CastMode.STORE)));
    }
    Plan plan = new Plan.Project(new Plan.Limit(query, OptionalLong.of(2), 0), casts);
    List<List<@Nullable Object>> rows = FewRows.read(context.run(plan), Plans.types(plan));
    if (rows.size() > 1) {
      throw Condition.ROW_SUBQUERY_TOO_MANY_ROWS.error(
          "The query gives more than one row, and a variable holds one value.");
    }
    return IntStream.range(0, types.size())
        .mapToObj(
            index ->
                new Literal(
                    rows.isEmpty() ? null : rows.get(0).get(index), types.get(index).unbounded()))
        .toList();
  }

  /** The variables that are to be set, in order. */
  private Map<String, Variable> targets(List<Reference> references) {
    Map<String, Variable> targets = new LinkedHashMap<>();
    for (String name : plainNames(references, Condition.DUPLICATE_ASSIGNMENTS)) {
      targets.put(
          name,
          variables
              .find(List.of(name))
              .orElseThrow(
                  () ->
                      Condition.UNRESOLVED_VARIABLE.error(
                          "There is no variable %s. DECLARE it first.", Names.quote(name))));
    }
    return targets;
  }

  private List<String> plainNames(List<Reference> references, Condition ifRepeated) {
    Set<String> names = new LinkedHashSet<>();
    for (Reference reference : references) {
      String name = plainName(reference);
      if (!names.add(name)) {
        throw ifRepeated
            .error("The variable %s is named twice.", Names.quote(name))
            .at(reference.position());
      }
    }
    return List.copyOf(names);
  }

  private String plainName(Reference reference) {
    List<String> parts = lookup.parts(reference);
    return Variables.plainName(parts)
        .orElseThrow(
            () ->
                Condition.UNRESOLVED_VARIABLE
                    .error(
                        "%s cannot name a variable, since all are in system.session.",
                        Names.quote(parts))
                    .at(reference.position()));
  }

  private static Query select(List<Expression> values) {
    return new Query.Select(
        false,
        values,
        new Query.Values(List.of(List.of()), START),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Map.of(),
        START);
  }
}
