package dev.sluice.jdbc.client;

import java.util.OptionalDouble;

/** What a statement of this driver can be unwrapped as, by a shell that draws a progress bar. */
public interface Progress {
  /** The share of the running statement's work that is done, if it is known. For any thread. */
  OptionalDouble share();
}
