package dev.sluice.sql.plan;

import dev.sluice.api.type.StructType;

/**
 * A plan with the names of its columns: {@code schema} and the plan's output correspond.
 *
 * @param declared the same columns, as CHAR or VARCHAR where they come straight from such a column
 */
public record QueryPlan(Plan plan, StructType schema, StructType declared) {}
