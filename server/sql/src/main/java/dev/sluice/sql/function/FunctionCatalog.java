package dev.sluice.sql.function;

import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.SqlFunction;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The functions and operators that exist. Names are in lower case. */
public interface FunctionCatalog {
  /** Empty if there is no such function. Fails for one that Spark has and Sluice refuses. */
  Optional<SqlFunction.Kind> kind(String name);

  /** Picks an overload, checks and converts the arguments, and gives the typed expression. */
  Expr bind(Invocation call);

  /** The name of a result column that holds a call, given such names for its arguments. */
  String label(String name, List<String> arguments);

  /** The names that users can call. */
  Collection<String> names();

  /** What one of the {@link #names} does, in a sentence. */
  String doc(String name);
}
