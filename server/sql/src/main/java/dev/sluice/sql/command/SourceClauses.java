package dev.sluice.sql.command;

import dev.sluice.api.option.Options;
import dev.sluice.sql.syntax.Expression;
import java.util.Map;
import java.util.Optional;

/**
 * {@code USING}, {@code OPTIONS} and {@code LOCATION}, or Hive's ways to say the same.
 *
 * @param computedOptions options whose values are expressions other than literals
 * @param location also when it was given as the option {@code path}
 */
public record SourceClauses(
    Optional<String> format,
    Options options,
    Map<String, Expression> computedOptions,
    Optional<String> location) {}
