package dev.sluice.jdbc.protocol;

import java.util.List;

/** A column of a result, or a part of one: an array's element, a map's key or value, a field. */
public final class Column {
  /** A decimal of at most this many digits travels in 8 bytes, and a longer one in 16. */
  public static final int MAX_SHORT_DECIMAL = 18;

  private final String name;
  private final Kind kind;
  private final String typeName;
  private final int precision;
  private final int scale;
  private final List<Column> parts;

  public Column(
      String name, Kind kind, String typeName, int precision, int scale, List<Column> parts) {
    this.name = name;
    this.kind = kind;
    this.typeName = typeName;
    this.precision = precision;
    this.scale = scale;
    this.parts = List.copyOf(parts);
  }

  /** A column of a type that has neither parameters nor parts. */
  public static Column of(String name, Kind kind) {
    return new Column(name, kind, kind.name(), kind.precision(), 0, List.of());
  }

  public static Column read(WireReader in) {
    return new Column(
        in.readString(),
        in.readEnum(Kind.class),
        in.readString(),
        in.readInt(),
        in.readInt(),
        in.readList(Column::read));
  }

  public static void writeAll(List<Column> columns, WireWriter out) {
    out.writeInt(columns.size());
    for (Column column : columns) {
      out.writeString(column.name).writeEnum(column.kind).writeString(column.typeName);
      writeAll(column.parts, out.writeInt(column.precision).writeInt(column.scale));
    }
  }

  public Column named(String newName) {
    return new Column(newName, kind, typeName, precision, scale, parts);
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** The type in SQL, but without a length or precision of its own: tools add those. */
  public String typeName() {
    return typeName;
  }

  public int precision() {
    return precision;
  }

  public int scale() {
    return scale;
  }

  public List<Column> parts() {
    return parts;
  }

  /** The type of a value's part. An array that the caller made says nothing of its depths. */
  public Column part(int index) {
    return index < parts.size() ? parts.get(index) : of("", Kind.NULL);
  }

  /** The most characters in the text of an everyday value. */
  public int displaySize() {
    switch (kind) {
      case NULL:
      case BOOLEAN:
        return "false".length();
      case FLOAT:
        return "-1.17549435E-38".length();
      case DOUBLE:
        return "-2.2250738585072014E-308".length();
      case DECIMAL:
        return precision + "-0.".length();
      default:
        return kind.isNumeric() ? precision + 1 : precision;
    }
  }
}
