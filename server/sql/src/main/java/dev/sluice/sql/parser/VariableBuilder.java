package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.ExecuteImmediate;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.VariableCommand;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AssignmentContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CreateVariableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExecuteImmediateContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.MultipartIdentifierListContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetVariableContext;

/** Adapts the statements of session variables, and {@code EXECUTE IMMEDIATE}. */
final class VariableBuilder {
  private VariableBuilder() {}

  static Command declare(CreateVariableContext node) {
    if (node.dataType() == null && node.variableDefaultExpression() == null) {
      throw Condition.INVALID_SQL_SYNTAX
          .error("A variable needs a type or a default.")
          .at(Tokens.position(node));
    }
    return new VariableCommand.Declare(
        node.identifierReferences.stream().map(Clauses::reference).toList(),
        node.REPLACE() != null,
        Optional.ofNullable(node.dataType()).map(TypeBuilder::type),
        Optional.ofNullable(node.variableDefaultExpression())
            .map(initial -> ExpressionBuilder.expression(initial.expression())),
        SqlParser.hasMarkers(node));
  }

  static Command set(SetVariableContext node) {
    if (node.query() != null) {
      return new VariableCommand.SetRow(
          names(node.multipartIdentifierList()), QueryBuilder.query(node.query()));
    }
    List<AssignmentContext> assignments = node.assignmentList().assignment();
    return new VariableCommand.SetEach(
        assignments.stream().map(assignment -> Clauses.reference(assignment.key)).toList(),
        assignments.stream()
            .map(
                assignment ->
                    Optional.of(assignment.value)
                        .filter(value -> !value.getText().equalsIgnoreCase("DEFAULT"))
                        .map(ExpressionBuilder::expression))
            .toList());
  }

  static ExecuteImmediate execute(ExecuteImmediateContext node) {
    // The statement's kind and columns are asked for before any value is bound.
    SqlParser.refuseMarkers(node, "A parameter of EXECUTE IMMEDIATE itself");
    return new ExecuteImmediate(
        ExpressionBuilder.expression(node.queryParam),
        node.targetVariable == null ? List.of() : names(node.targetVariable),
        node.executeImmediateUsing() == null
            ? List.of()
            : ExpressionBuilder.named(node.executeImmediateUsing().params.namedExpression()));
  }

  private static List<Reference> names(MultipartIdentifierListContext list) {
    return list.multipartIdentifier().stream().map(Clauses::reference).toList();
  }
}
