package dev.sluice.jdbc.text;

/** Makes any text a name or a string of Spark SQL, and nothing more. */
public final class Quoting {
  private Quoting() {}

  public static String identifier(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  public static String string(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
