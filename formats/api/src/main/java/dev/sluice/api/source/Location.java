package dev.sluice.api.source;

import dev.sluice.api.error.Condition;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The absolute, normalized place of a file or folder. Nothing in it is percent-encoded.
 *
 * @param root empty for this machine, else scheme and authority, such as {@code s3a://bucket}
 * @param path starts with a slash, and ends with one only if it is nothing more
 */
public record Location(String root, String path) implements Comparable<Location> {
  public Location {
    path = normalize(path);
  }

  public static Location of(Path local) {
    return new Location("", local.toAbsolutePath().toString().replace(File.separatorChar, '/'));
  }

  /** Reads a path or URL as a user writes it. A relative path starts at {@code base}. */
  public static Location parse(String text, Location base) {
    int schemeEnd = text.indexOf("://");
    if (text.regionMatches(true, 0, "file:", 0, 5)) {
      return new Location("", text.substring(5));
    }
    if (schemeEnd > 0 && text.substring(0, schemeEnd).matches("[A-Za-z][A-Za-z0-9+.-]*")) {
      int pathStart = text.indexOf('/', schemeEnd + 3);
      return pathStart < 0
          ? new Location(text, "/")
          : new Location(text.substring(0, pathStart), text.substring(pathStart));
    }
    return text.startsWith("/") ? new Location("", text) : base.resolve(text);
  }

  public boolean isLocal() {
    return root.isEmpty();
  }

  /** The path on this machine. The location must be local. */
  public Path toPath() {
    if (!isLocal()) {
      throw new IllegalStateException(this + " is not on this machine");
    }
    try {
      return new File(path).toPath();
    } catch (InvalidPathException e) {
      throw Condition.INVALID_LOCATION
          .error(
              "%s cannot name a file here. For names beyond ASCII, start Java in a UTF-8 locale.",
              path)
          .causedBy(e);
    }
  }

  /** The location as a URL, with what a URL cannot hold escaped: {@code file:///a%20b}. */
  public String toUrl() {
    try {
      return (isLocal() ? "file://" : root) + new URI(null, null, path, null).getRawPath();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(path, e);
    }
  }

  public Location resolve(String relative) {
    return new Location(root, path + "/" + relative);
  }

  /** The folder that holds this location. The top folder is its own parent. */
  public Location parent() {
    return resolve("..");
  }

  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Whether this is {@code folder} or lies anywhere under it. */
  public boolean isWithin(Location folder) {
    return root.equals(folder.root)
        && (path.equals(folder.path) || path.startsWith(folder.prefix()));
  }

  /** The path from {@code folder}, which must hold this location, down to it. */
  public String relativeTo(Location folder) {
    if (!isWithin(folder)) {
      throw new IllegalArgumentException(this + " is not within " + folder);
    }
    return path.equals(folder.path) ? "" : path.substring(folder.prefix().length());
  }

  @Override
  public int compareTo(Location other) {
    int byRoot = root.compareTo(other.root);
    return byRoot != 0 ? byRoot : path.compareTo(other.path);
  }

  @Override
  public String toString() {
    return root + path;
  }

  private String prefix() {
    return path.equals("/") ? path : path + "/";
  }

  private static String normalize(String path) {
    Deque<String> segments = new ArrayDeque<>();
    for (String segment : path.split("/", -1)) {
      if (segment.equals("..")) {
        segments.pollLast();
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        segments.addLast(segment);
      }
    }
    return "/" + String.join("/", segments);
  }
}
