package dev.sluice.sql.parser;

import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Statement;
import java.util.List;

/** A statement, and its parameter markers in the order of the text. */
public record ParsedStatement(Statement statement, List<Expression.Parameter> markers) {}
