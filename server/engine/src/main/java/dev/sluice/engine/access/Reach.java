package dev.sluice.engine.access;

import java.nio.file.Path;
import java.util.List;

/** The files and database URLs that SQL may name, beside the warehouse and the served folders. */
public sealed interface Reach {
  /** Whatever the process itself may open: for a shell that runs with its user's own rights. */
  record Everything() implements Reach {}

  /**
   * Only what is listed.
   *
   * @param allowed folders, and prefixes of file system or {@code jdbc:} URLs
   * @param secrets files that stay out of reach even inside an allowed folder
   */
  record Roots(List<String> allowed, List<Path> secrets) implements Reach {
    public Roots {
      allowed = List.copyOf(allowed);
      secrets = List.copyOf(secrets);
    }
  }
}
