package dev.sluice.server.metadata;

import dev.sluice.api.type.DecimalType;
import dev.sluice.jdbc.protocol.Kind;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A type that a table's column can be declared with, as {@code getTypeInfo} lists it. */
record TypeInfo(
    String name,
    int jdbcType,
    Kind kind,
    @Nullable String literalPrefix,
    @Nullable String parameters,
    int maxScale) {
  /** For one JDBC type, the closest match comes first. */
  static final List<TypeInfo> ALL =
      Stream.of(
              plain(Kind.BOOLEAN),
              plain(Kind.TINYINT),
              plain(Kind.SMALLINT),
              plain(Kind.INT),
              plain(Kind.BIGINT),
              plain(Kind.FLOAT),
              plain(Kind.DOUBLE),
              new TypeInfo(
                  "DECIMAL",
                  Types.DECIMAL,
                  Kind.DECIMAL,
                  null,
                  "precision,scale",
                  DecimalType.MAX_PRECISION),
              new TypeInfo("STRING", Types.VARCHAR, Kind.STRING, "'", null, 0),
              new TypeInfo("VARCHAR", Types.VARCHAR, Kind.STRING, "'", "length", 0),
              new TypeInfo("CHAR", Types.CHAR, Kind.STRING, "'", "length", 0),
              new TypeInfo("BINARY", Types.VARBINARY, Kind.BINARY, "X'", null, 0),
              new TypeInfo("DATE", Types.DATE, Kind.DATE, "DATE '", null, 0),
              new TypeInfo("TIMESTAMP", Types.TIMESTAMP, Kind.TIMESTAMP, "TIMESTAMP '", null, 6),
              new TypeInfo(
                  "TIMESTAMP_NTZ", Types.TIMESTAMP, Kind.TIMESTAMP_NTZ, "TIMESTAMP_NTZ '", null, 6),
              new TypeInfo(
                  "INTERVAL YEAR TO MONTH", Types.OTHER, Kind.YEAR_MONTH_INTERVAL, null, null, 0),
              new TypeInfo(
                  "INTERVAL DAY TO SECOND", Types.OTHER, Kind.DAY_TIME_INTERVAL, null, null, 0),
              plain(Kind.ARRAY),
              plain(Kind.MAP),
              plain(Kind.STRUCT))
          .sorted(Comparator.comparingInt(TypeInfo::jdbcType))
          .toList();

  private static TypeInfo plain(Kind kind) {
    return new TypeInfo(kind.name(), kind.jdbcType(), kind, null, null, 0);
  }

  ListingRow fill(ListingRow row) {
    int searchable =
        switch (kind) {
          case STRING -> DatabaseMetaData.typeSearchable;
          case MAP -> DatabaseMetaData.typePredNone;
          default -> DatabaseMetaData.typePredBasic;
        };
    return row.set("TYPE_NAME", name)
        .set("DATA_TYPE", jdbcType)
        .set("PRECISION", kind.precision())
        .set("LITERAL_PREFIX", literalPrefix)
        .set("LITERAL_SUFFIX", literalPrefix == null ? null : "'")
        .set("CREATE_PARAMS", parameters)
        .set("NULLABLE", DatabaseMetaData.typeNullable)
        .set("CASE_SENSITIVE", kind == Kind.STRING)
        .set("SEARCHABLE", searchable)
        .set("UNSIGNED_ATTRIBUTE", false)
        .set("FIXED_PREC_SCALE", false)
        .set("AUTO_INCREMENT", false)
        .set("MINIMUM_SCALE", 0)
        .set("MAXIMUM_SCALE", maxScale)
        .set("NUM_PREC_RADIX", kind.isNumeric() ? 10 : null);
  }
}
