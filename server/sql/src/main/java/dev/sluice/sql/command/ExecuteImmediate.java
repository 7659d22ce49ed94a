package dev.sluice.sql.command;

import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Statement;
import java.util.List;

/**
 * A statement whose text is a value.
 *
 * @param into the variables that take its row, or none
 * @param arguments the values of its markers, perhaps under aliases
 */
public record ExecuteImmediate(Expression text, List<Reference> into, List<Expression> arguments)
    implements Statement {}
