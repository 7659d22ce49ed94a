package dev.sluice.suite.harness;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Stands between a real object and its callers, to count calls or to make them fail. */
public interface Interceptor {
  /**
   * @param real makes the call
   */
  Object around(String method, List<Object> arguments, Callable<Object> real) throws Exception;

  static <T> T wrap(Class<T> type, T target, Interceptor interceptor) {
    return type.cast(
        Proxy.newProxyInstance(
            Interceptor.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                interceptor.around(
                    method.getName(),
                    arguments == null ? List.of() : Arrays.asList(arguments),
                    () -> invoke(method, target, arguments))));
  }

  private static Object invoke(Method method, Object target, Object[] arguments) throws Exception {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Exception thrown) {
        throw thrown;
      }
      throw (Error) e.getCause();
    }
  }
}
