package dev.sluice.api.error;

import java.io.Serializable;

/** A place in the text of a statement. Both numbers start at 1. */
public record Position(int line, int column) implements Serializable {}
