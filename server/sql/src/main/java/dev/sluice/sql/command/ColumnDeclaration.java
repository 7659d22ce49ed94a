package dev.sluice.sql.command;

import dev.sluice.api.type.DataType;
import java.util.Optional;

/** A column as DDL declares it, with the text of its {@code DEFAULT}. */
public record ColumnDeclaration(
    String name, DataType type, Optional<String> comment, Optional<String> defaultSql) {}
