package dev.sluice.sql.command;

import dev.sluice.api.type.DataType;
import java.util.Map;
import java.util.Optional;

/**
 * A column as DDL declares it, with the text of its {@code DEFAULT}.
 *
 * @param fieldComments those of the fields inside the type, which count from 0 as its SQL lists
 *     them
 */
public record ColumnDeclaration(
    String name,
    DataType type,
    Optional<String> comment,
    Map<Integer, String> fieldComments,
    Optional<String> defaultSql) {}
