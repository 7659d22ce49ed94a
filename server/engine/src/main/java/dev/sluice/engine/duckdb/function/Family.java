package dev.sluice.engine.duckdb.function;

import dev.sluice.sql.plan.SqlFunction;
import java.util.ArrayList;
import java.util.List;

/** Collects the declarations of one section of the reference page. */
public final class Family {
  private final String title;
  private final List<Declaration> declarations = new ArrayList<>();

  Family(String title) {
    this.title = title;
  }

  /** Starts a scalar function or an operator, with its name and any other names. */
  public Declaration scalar(String... names) {
    return declare(SqlFunction.Kind.SCALAR, names);
  }

  public Declaration aggregate(String... names) {
    return declare(SqlFunction.Kind.AGGREGATE, names);
  }

  public Declaration window(String... names) {
    return declare(SqlFunction.Kind.WINDOW, names);
  }

  /** Starts a generator. Its result is an array of structs, whose fields are its columns. */
  public Declaration generator(String... names) {
    return declare(SqlFunction.Kind.GENERATOR, names);
  }

  String title() {
    return title;
  }

  List<Declaration> declarations() {
    return declarations;
  }

  private Declaration declare(SqlFunction.Kind kind, String... names) {
    Declaration declaration = new Declaration(kind, List.of(names));
    declarations.add(declaration);
    return declaration;
  }
}
