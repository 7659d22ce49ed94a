package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.SortItem;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/** Analyzes sort keys, which in ORDER BY may also be positions or ALL. */
final class Orderings {
  private Orderings() {}

  static List<SortKey> analyze(
      List<SortItem> items,
      List<Attribute> output,
      Scope scope,
      Function<Expression, Expr> analyze) {
    if (isAll(items.stream().map(SortItem::value).toList(), scope)) {
      return output.stream().map(column -> key(items.get(0), column.value())).toList();
    }
    return keys(
        items,
        written -> {
          OptionalInt position = position(written);
          return position.isPresent()
              ? column(position.getAsInt(), output)
              : analyze.apply(written);
        });
  }

  static List<SortKey> keys(List<SortItem> items, Function<Expression, Expr> analyze) {
    return items.stream().map(item -> key(item, analyze.apply(item.value()))).toList();
  }

  /** Whether a list of keys is the word ALL, and no column has that name. */
  static boolean isAll(List<Expression> keys, Scope scope) {
    return keys.size() == 1
        && keys.get(0) instanceof Expression.Name name
        && name.parts().size() == 1
        && name.parts().get(0).equalsIgnoreCase("all")
        && scope.findLocal(name.parts()).isEmpty();
  }

  /** The position in the select list that a key names, if it is a plain INT. */
  static OptionalInt position(Expression key) {
    return key instanceof Expression.Constant constant
            && constant.literal().type() == Primitive.INT
            && constant.literal().value() instanceof Integer number
        ? OptionalInt.of(number)
        : OptionalInt.empty();
  }

  private static Expr column(int number, List<Attribute> output) {
    if (number < 1 || number > output.size()) {
      throw Condition.ORDER_BY_POS_OUT_OF_RANGE.error(
          "ORDER BY %d: the select list has %d items.", number, output.size());
    }
    return output.get(number - 1).value();
  }

  private static SortKey key(SortItem item, Expr value) {
    if (!Coercion.isOrderable(value.type())) {
      throw Condition.DATATYPE_MISMATCH.error(
          "Values of the type %s have no order.", value.type().sql());
    }
    return new SortKey(value, item.descending(), item.nullsFirst());
  }
}
