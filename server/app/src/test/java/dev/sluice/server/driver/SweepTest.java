package dev.sluice.server.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.jdbc.SluiceDataSource;
import dev.sluice.jdbc.SluiceDriver;
import dev.sluice.server.testing.Servers;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls every method of the JDBC interfaces. */
class SweepTest {
  @ParameterizedTest
  @ValueSource(
      classes = {
        Driver.class,
        DataSource.class,
        Connection.class,
        DatabaseMetaData.class,
        Statement.class,
        PreparedStatement.class,
        ResultSet.class,
        ResultSetMetaData.class,
        ParameterMetaData.class,
        Array.class,
        Struct.class
      })
  void eachMethodAnswersOrSaysThatItIsUnsupported(Class<?> type) throws Exception {
    for (Method method : methodsOf(type)) {
      try (Connection connection = DriverManager.getConnection(Servers.SHARED.jdbcUrl())) {
        Object[] arguments =
            Arrays.stream(method.getParameterTypes())
                .map(parameter -> sensible(method, parameter, type))
                .toArray();
        failureOf(method, instanceOf(type, method, connection), arguments)
            .ifPresent(
                failure -> {
                  assertThat(failure)
                      .as("%s", method)
                      .isInstanceOf(SQLFeatureNotSupportedException.class);
                  assertThat(((SQLException) failure).getSQLState()).isNotEqualTo("0A000");
                });
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Driver.class,
        Connection.class,
        DatabaseMetaData.class,
        Statement.class,
        PreparedStatement.class,
        ResultSet.class,
        ResultSetMetaData.class,
        ParameterMetaData.class,
        Array.class,
        Struct.class
      })
  void withNullsAndNegativeNumbersAndAfterClosingOnlySqlExceptionsLeave(Class<?> type)
      throws Exception {
    for (Method method : methodsOf(type)) {
      Connection connection = DriverManager.getConnection(Servers.SHARED.jdbcUrl());
      Object instance = instanceOf(type, method, connection);
      Object[] bad = Arrays.stream(method.getParameterTypes()).map(SweepTest::bad).toArray();
      failureOf(method, instance, bad)
          .ifPresent(
              failure -> assertThat(failure).as("%s", method).isInstanceOf(SQLException.class));
      connection.close();
      Object[] good =
          Arrays.stream(method.getParameterTypes())
              .map(parameter -> sensible(method, parameter, type))
              .toArray();
      failureOf(method, instance, good)
          .ifPresent(
              failure ->
                  assertThat(failure).as("closed: %s", method).isInstanceOf(SQLException.class));
    }
  }

  /**
   * An interface's own methods. Those that a prepared statement inherits are swept as a
   * statement's.
   */
  private static List<Method> methodsOf(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .filter(
            method ->
                type != PreparedStatement.class || method.getDeclaringClass() != Statement.class)
        .toList();
  }

  private static Optional<Throwable> failureOf(Method method, Object instance, Object[] arguments)
      throws IllegalAccessException {
    try {
      method.invoke(instance, arguments);
      return Optional.empty();
    } catch (InvocationTargetException e) {
      return Optional.of(e.getCause());
    }
  }

  private static Object instanceOf(Class<?> type, Method method, Connection connection)
      throws SQLException {
    return switch (type.getSimpleName()) {
      case "Driver" -> new SluiceDriver();
      case "DataSource" -> new SluiceDataSource(Servers.SHARED.jdbcUrl());
      case "Connection" -> connection;
      case "DatabaseMetaData" -> connection.getMetaData();
      case "Statement" -> connection.createStatement();
      case "PreparedStatement" -> prepared(method, connection);
      case "ParameterMetaData" -> connection.prepareStatement("SELECT ?").getParameterMetaData();
      case "ResultSet" -> row(method, connection);
      case "ResultSetMetaData" -> row(method, connection).getMetaData();
      case "Array" -> connection.createArrayOf("INT", new Object[] {1});
      default -> connection.createStruct("pair", new Object[] {1, 2});
    };
  }

  private static PreparedStatement prepared(Method method, Connection connection)
      throws SQLException {
    if (method.getName().contains("Update")) {
      return connection.prepareStatement("USE default");
    }
    PreparedStatement statement = connection.prepareStatement("SELECT ?");
    statement.setInt(1, 1);
    return statement;
  }

  /**
   * A row whose first column, named c, suits the getter. Listings and arrays make rows without a
   * query's cost.
   */
  private static ResultSet row(Method method, Connection connection) throws SQLException {
    Object value =
        method.getName().matches("get(Date|Time|Timestamp)")
            ? "2020-01-01 01:02:03"
            : method.getName().equals("getArray") ? List.of(1) : "1";
    if (!method.getName().startsWith("get")) {
      ResultSet listing = connection.getMetaData().getCatalogs();
      listing.next();
      return listing;
    }
    PreparedStatement statement = connection.prepareStatement("SELECT ? AS `default`");
    statement.setObject(1, value);
    ResultSet row = statement.executeQuery();
    row.next();
    return row;
  }

  private static Object sensible(Method method, Class<?> parameter, Class<?> owner) {
    String name = method.getName();
    if (parameter == String.class) {
      return switch (name) {
        case "executeQuery" -> "SELECT 1";
        case "execute", "executeUpdate", "executeLargeUpdate" -> "USE default";
        case "setCatalog" -> "spark_catalog";
        case "findColumn" -> "TABLE_CAT";
        default -> "default";
      };
    }
    if (parameter == Class.class) {
      return name.equals("getObject") ? String.class : owner;
    }
    Stream<Object> candidates =
        Stream.of(
            1,
            1L,
            (short) 1,
            (byte) 1,
            1f,
            1d,
            true,
            BigDecimal.ONE,
            new byte[1],
            new int[] {1},
            new String[] {"1"},
            new Date(0),
            new Time(0),
            new Timestamp(0),
            Calendar.getInstance(),
            new HashMap<String, Class<?>>(),
            new Properties(),
            JDBCType.INTEGER,
            new ByteArrayInputStream(new byte[1]),
            new StringReader("1"),
            (Executor) Runnable::run);
    return candidates
        .filter(MethodType.methodType(parameter).wrap().returnType()::isInstance)
        .findFirst()
        .orElse(null);
  }

  private static Object bad(Class<?> parameter) {
    return Stream.of(-1, -1L, (short) -1, (byte) -1, Float.NaN, Double.NaN, false)
        .filter(
            value ->
                parameter.isPrimitive()
                    && MethodType.methodType(parameter).wrap().returnType().isInstance(value))
        .findFirst()
        .orElse(null);
  }
}
