package dev.sluice.engine.access;

/** Who a session belongs to. A read-only user can neither write, alter nor open a database URL. */
public record User(String name, boolean readOnly) {}
