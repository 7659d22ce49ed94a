package dev.sluice.engine.duckdb.function;

import dev.sluice.api.error.SluiceException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes kernels of methods with typed parameters. */
public final class StrictKernels {
  /** A function of three arguments. */
  @FunctionalInterface
  public interface Ternary<A, B, C> {
    @Nullable Object apply(A first, B second, C third);
  }

  private StrictKernels() {}

  public static <A> Declaration.StrictKernel of(
      Class<A> first, Function<A, @Nullable Object> body) {
    return arguments -> body.apply(first.cast(arguments.get(0)));
  }

  public static <A, B> Declaration.StrictKernel of(
      Class<A> first, Class<B> second, BiFunction<A, B, @Nullable Object> body) {
    return arguments -> body.apply(first.cast(arguments.get(0)), second.cast(arguments.get(1)));
  }

  public static <A, B, C> Declaration.StrictKernel of(
      Class<A> first, Class<B> second, Class<C> third, Ternary<A, B, C> body) {
    return arguments ->
        body.apply(
            first.cast(arguments.get(0)),
            second.cast(arguments.get(1)),
            third.cast(arguments.get(2)));
  }

  /** The kernel that gives NULL where the given one fails. */
  public static Declaration.StrictKernel orNull(Declaration.StrictKernel kernel) {
    return arguments -> {
      try {
        return kernel.apply(arguments);
      } catch (SluiceException failure) {
        return null;
      }
    };
  }

  /** Remembers the last result of a costly step, such as compiling the pattern of every row. */
  public static <K, V> Function<K, V> rememberingLast(Function<K, V> compute) {
    AtomicReference<Map.@Nullable Entry<K, V>> last = new AtomicReference<>();
    return key -> {
      Map.Entry<K, V> entry = last.get();
      if (entry == null || !entry.getKey().equals(key)) {
        entry = Map.entry(key, compute.apply(key));
        last.set(entry);
      }
      return entry.getValue();
    };
  }
}
