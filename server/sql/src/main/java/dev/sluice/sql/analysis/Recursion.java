package dev.sluice.sql.analysis;

import dev.sluice.api.option.Option;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.SetOperator;
import dev.sluice.sql.plan.Subquery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The definition of a recursive common table. Each of its rows carries two hidden counters, of the
 * levels and of the rows before its own level, by which the next step knows when to stop.
 */
public final class Recursion {
  public static final Option<Integer> MAX_LEVELS =
      Option.integer("spark.sql.cteRecursionLevelLimit")
          .defaultsTo("100")
          .doc("The most steps of a recursive common table; -1 for no limit.");
  public static final Option<Integer> MAX_ROWS =
      Option.integer("spark.sql.cteRecursionRowLimit")
          .defaultsTo("1000000")
          .doc(
              "The most rows of a recursive common table that is read without LIMIT; -1 for no limit.");

  private final long id;
  private final Relation anchor;
  private final int maxLevels;
  private final Binder binder;
  private final Column level = Column.fresh(Primitive.BIGINT);
  private final Column earlierRows = Column.fresh(Primitive.BIGINT);
  private final List<Column> output;

  Recursion(long id, Relation anchor, int maxLevels, Binder binder) {
    this.id = id;
    this.anchor = anchor;
    this.maxLevels = maxLevels;
    this.binder = binder;
    this.output =
        Stream.concat(anchor.types().stream().map(Column::fresh), Stream.of(level, earlierRows))
            .toList();
  }

  /** The table's columns, before there is a plan for them. */
  Relation shape() {
    return Relation.of(new Plan.Values(output, List.of()), anchor.names());
  }

  /** The plan of all rows, which fails when they grow past the limit. */
  Plan define(Relation step) {
    Literal limit = Literal.of(binder.settings().all().get(MAX_ROWS));
    return union(rowsOf(step), binder.call("check_recursion_rows", rowsSoFar(), limit));
  }

  /**
   * Gives each LIMIT that reads nothing but the table a copy of its own, which stops when it has
   * enough rows. That is what lets a recursion without an end be read.
   */
  Plan stopAtLimits(Plan reader, Relation step) {
    if (reader instanceof Plan.Limit limit && isRead(limit.input())) {
      Plan rows = rowsOf(step);
      if (limit.count().isPresent()) {
        Literal enough =
            Literal.of(
                Math.max(limit.count().getAsLong(), limit.count().getAsLong() + limit.offset()));
        rows = new Plan.Filter(rows, binder.call("<", rowsSoFar(), enough));
      }
      long copy = CommonTables.newId();
      return new Plan.With(
          copy, redirect(union(rows, rowsSoFar()), copy), true, redirect(limit, copy));
    }
    return Plans.mapWithSubqueries(reader, input -> stopAtLimits(input, step));
  }

  private boolean isRead(Plan plan) {
    return plan instanceof Plan.Project project ? isRead(project.input()) : isScan(plan);
  }

  private boolean isScan(Plan plan) {
    return plan instanceof Plan.CteScan scan && scan.cte() == id;
  }

  private Plan redirect(Plan plan, long copy) {
    return plan instanceof Plan.CteScan scan && isScan(scan)
        ? new Plan.CteScan(copy, scan.assignments())
        : Plans.mapWithSubqueries(plan, input -> redirect(input, copy));
  }

  private Plan rowsOf(Relation step) {
    return Exprs.replace(step.castTo(anchor.types(), binder), this::withShiftedSeed);
  }

  /** Spark adds the level to a seed, so that each level draws other numbers. */
  private Optional<Expr> withShiftedSeed(Expr expr) {
    if (!(expr instanceof Expr.Call call)
        || !call.function().endsWithSeed(call.arguments().size())) {
      return Optional.empty();
    }
    List<Expr> arguments = new ArrayList<>(call.arguments());
    Expr seed = binder.cast(arguments.remove(arguments.size() - 1), Primitive.BIGINT);
    arguments.add(binder.call("+", seed, ofLastLevel("max", level)));
    return Optional.of(new Expr.Call(call.function(), arguments, call.type()));
  }

  private Plan union(Plan step, Expr rowsSoFar) {
    Expr nextLevel =
        binder.call(
            "check_recursion_level",
            binder.call("+", ofLastLevel("max", level), Literal.of(1L)),
            Literal.of(maxLevels));
    Plan first = counted(anchor.positional(), Literal.of(0L), Literal.of(0L));
    return new Plan.SetOperation(
        SetOperator.UNION_ALL, List.of(first, counted(step, nextLevel, rowsSoFar)), output);
  }

  private static Plan counted(Plan rows, Expr levels, Expr earlierRows) {
    return Plan.Project.adding(rows, List.of(Assignment.of(levels), Assignment.of(earlierRows)));
  }

  private Expr rowsSoFar() {
    return binder.call("+", ofLastLevel("max", earlierRows), ofLastLevel("count", earlierRows));
  }

  /** An aggregate of the rows that the step reads. */
  private Expr ofLastLevel(String aggregate, Column counter) {
    Assignment read = Assignment.of(counter);
    Plan plan =
        new Plan.Aggregate(
            new Plan.CteScan(id, List.of(read)),
            List.of(),
            Optional.empty(),
            List.of(Assignment.of(binder.call(aggregate, read.column()))));
    return new Subquery(Subquery.Kind.SCALAR, List.of(), plan);
  }
}
