package dev.sluice.engine.cluster.protocol;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into bytes and back, between JVMs that run the same build of Sluice. It is Java's
 * serialization, extended to every record so that the public types need not promise a serial form.
 */
public final class Wire {
  private static final ObjectInputFilter PLAIN_VALUES =
      ObjectInputFilter.Config.createFilter(
          "java.lang.*;java.math.*;java.time.*;java.util.*;dev.sluice.**;!*");

  private Wire() {}

  public static byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream output = new Encoder(bytes)) {
      output.writeObject(value);
    } catch (IOException e) {
      throw new IllegalArgumentException("Cannot encode a " + value.getClass(), e);
    }
    return bytes.toByteArray();
  }

  public static <T> T decode(byte[] bytes, Class<T> type) {
    try (ObjectInputStream input = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      input.setObjectInputFilter(PLAIN_VALUES);
      return type.cast(input.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalArgumentException("Cannot decode a " + type, e);
    }
  }

  /** A format travels as a record does, or is made anew, which would lose any state of its own. */
  public static boolean canCarry(FileFormat format) {
    Class<?> type = format.getClass();
    return type.isRecord()
        || (type.getSuperclass() == Object.class
            && Stream.of(type.getDeclaredFields())
                .allMatch(field -> Modifier.isStatic(field.getModifiers())));
  }

  private static final class Encoder extends ObjectOutputStream {
    Encoder(OutputStream bytes) throws IOException {
      super(bytes);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) throws IOException {
      if (value instanceof Options options) {
        return new OptionValues(options.asMap());
      }
      if (value instanceof Serializable
          || !(value instanceof Record || value instanceof FileFormat)) {
        return value;
      }
      List<@Nullable Object> arguments = new ArrayList<>();
      try {
        for (RecordComponent component : components(value.getClass())) {
          Method accessor = component.getAccessor();
          accessor.setAccessible(true);
          arguments.add(accessor.invoke(value));
        }
      } catch (ReflectiveOperationException e) {
        throw new IOException(e);
      }
      return new Construction(value.getClass().getName(), arguments);
    }
  }

  private static List<RecordComponent> components(Class<?> type) {
    return type.isRecord() ? List.of(type.getRecordComponents()) : List.of();
  }

  private record OptionValues(Map<String, String> values) implements Serializable {
    private Object readResolve() {
      return Options.of(values);
    }
  }

  private record Construction(String className, List<@Nullable Object> arguments)
      implements Serializable {
    private Object readResolve() throws ObjectStreamException {
      try {
        Class<?> type = Class.forName(className, false, Wire.class.getClassLoader());
        if (!FileFormat.class.isAssignableFrom(type)
            && !(type.isRecord() && className.startsWith("dev.sluice."))) {
          throw new InvalidObjectException(className);
        }
        Constructor<?> constructor =
            type.getDeclaredConstructor(
                components(type).stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
        constructor.setAccessible(true);
        return constructor.newInstance(arguments.toArray());
      } catch (ReflectiveOperationException e) {
        throw new InvalidObjectException(className + ": " + e);
      }
    }
  }
}
