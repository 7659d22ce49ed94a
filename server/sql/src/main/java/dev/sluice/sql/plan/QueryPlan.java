package dev.sluice.sql.plan;

import dev.sluice.api.type.StructType;

/** A plan with the names of its columns: {@code schema} and the plan's output correspond. */
public record QueryPlan(Plan plan, StructType schema) {}
