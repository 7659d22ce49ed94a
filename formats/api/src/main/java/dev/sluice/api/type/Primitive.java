package dev.sluice.api.type;

/** The types that have no parameters. */
public enum Primitive implements DataType {
  NULL(TypeKind.NULL, "void"),
  BOOLEAN(TypeKind.BOOLEAN, "boolean"),
  TINYINT(TypeKind.TINYINT, "tinyint"),
  SMALLINT(TypeKind.SMALLINT, "smallint"),
  INT(TypeKind.INT, "int"),
  BIGINT(TypeKind.BIGINT, "bigint"),
  FLOAT(TypeKind.FLOAT, "float"),
  DOUBLE(TypeKind.DOUBLE, "double"),
  STRING(TypeKind.STRING, "string"),
  BINARY(TypeKind.BINARY, "binary"),
  DATE(TypeKind.DATE, "date"),
  TIMESTAMP(TypeKind.TIMESTAMP, "timestamp"),
  TIMESTAMP_NTZ(TypeKind.TIMESTAMP_NTZ, "timestamp_ntz"),
  CALENDAR_INTERVAL(TypeKind.CALENDAR_INTERVAL, "interval");

  private final TypeKind kind;
  private final String simpleName;

  Primitive(TypeKind kind, String simpleName) {
    this.kind = kind;
    this.simpleName = simpleName;
  }

  @Override
  public TypeKind kind() {
    return kind;
  }

  @Override
  public String simpleName() {
    return simpleName;
  }
}
