package dev.sluice.engine.duckdb.function;

import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.LowerableFunction;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Subquery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lets the definition of a function in terms of others use an argument more than once. */
public final class Sharing {
  /** Larger values are named, so that nested definitions cannot grow exponentially. */
  private static final int MAX_REPEATED_NODES = 40;

  private static final LowerableFunction LET =
      new LowerableFunction() {
        @Override
        public String name() {
          return "let";
        }

        @Override
        public boolean isDeterministic() {
          return true;
        }

        @Override
        public String lower(CallSite call) {
          int count = call.size() - 1;
          String[] names =
              Stream.generate(call.printer()::newVariable).limit(count).toArray(String[]::new);
          String values =
              IntStream.range(0, count).mapToObj(call::arg).collect(Collectors.joining(", "));
          return "invoke(lambda "
              + String.join(", ", names)
              + ": "
              + call.apply(count, names)
              + ", "
              + values
              + ")";
        }
      };

  private Sharing() {}

  /** The result of {@code body}, in which the value is the same at each use. */
  public static Expr let(Expr value, Function<Expr, Expr> body) {
    if (Exprs.isDeterministic(value) && size(value) <= MAX_REPEATED_NODES) {
      return body.apply(value);
    }
    Column parameter = Column.fresh(value.type());
    List<Column> parameters = new ArrayList<>(List.of(parameter));
    List<Expr> arguments = new ArrayList<>(List.of(value));
    // DuckDB allows no subquery inside a lambda, so those are computed outside and named too.
    Expr named =
        Exprs.replace(
            body.apply(parameter),
            part -> {
              if (!(part instanceof Subquery || part instanceof AggregateCall)) {
                return Optional.empty();
              }
              Column name = Column.fresh(part.type());
              parameters.add(name);
              arguments.add(part);
              return Optional.of(name);
            });
    arguments.add(new Expr.Lambda(parameters, named));
    return new Expr.Call(LET, arguments, named.type());
  }

  private static int size(Expr expr) {
    return 1 + expr.children().stream().mapToInt(Sharing::size).sum();
  }
}
