package dev.sluice.sql.analysis;

import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The blanks that make values of CHAR(n) columns read and compare as Spark has them. */
final class CharPadding {
  private static final Set<String> COMPARISONS =
      Set.of("=", "<=>", "<", "<=", ">", ">=", "in", "between");

  private CharPadding() {}

  /** Files that were written from outside may hold values without their padding. */
  static Attribute onRead(Attribute column, Binder binder) {
    int length = charLength(column.declared());
    return length == 0 ? column : column.at(pad(column.value(), length, binder));
  }

  /** The operands of a call, padded to one length if it compares CHAR columns and constants. */
  static List<Expr> forCall(String function, List<Attribute> operands, Binder binder) {
    List<Expr> values = operands.stream().map(Attribute::value).toList();
    if (!COMPARISONS.contains(function)
        || operands.stream().allMatch(operand -> charLength(operand.declared()) == 0)) {
      return values;
    }
    int longest = 0;
    for (Attribute operand : operands) {
      int length = charLength(operand.declared());
      if (length == 0) {
        Optional<Literal> constant = binder.constant(operand.value());
        if (constant.isEmpty()
            || (operand.type() != Primitive.STRING && operand.type() != Primitive.NULL)) {
          return values;
        }
        length =
            constant.get().value() instanceof String text
                ? text.codePointCount(0, text.length())
                : 0;
      }
      longest = Math.max(longest, length);
    }
    Literal target = Literal.of(longest);
    return values.stream().map(value -> binder.call("rpad", value, target)).toList();
  }

  private static Expr pad(Expr text, int length, Binder binder) {
    Expr isShort = binder.call("<", binder.call("length", text), Literal.of(length));
    return binder.call("if", isShort, binder.call("rpad", text, Literal.of(length)), text);
  }

  private static int charLength(DataType type) {
    return type instanceof BoundedStringType bounded
            && bounded.style() == BoundedStringType.Style.CHAR
        ? bounded.length()
        : 0;
  }
}
