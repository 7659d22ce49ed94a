package dev.sluice.formats.hadoop;

import dev.sluice.api.source.Location;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.security.UserGroupInformation;

/** One Hadoop file system for each scheme and authority, opened on first use. */
final class FileSystems implements Closeable {
  /** Hadoop would wait a quarter of an hour for a store that is down. Site files override these. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "ipc.client.connect.max.retries", "3",
          "ipc.client.connect.max.retries.on.timeouts", "2",
          "fs.s3a.attempts.maximum", "2",
          "fs.s3a.retry.limit", "4",
          // The engine still finishes commits while the JVM shuts down.
          "fs.automatic.close", "false");

  private final Configuration configuration;
  private final Map<String, FileSystem> open = new ConcurrentHashMap<>();

  FileSystems(Configuration configuration) {
    this.configuration = configuration;
  }

  /** Hadoop's defaults, then ours, then the site files in {@code HADOOP_CONF_DIR}. */
  static Configuration siteConfiguration() {
    Configuration ours = new Configuration(false);
    DEFAULTS.forEach(ours::set);
    Configuration configuration = new Configuration();
    configuration.addResource(ours);
    String folder = System.getenv("HADOOP_CONF_DIR");
    if (folder != null) {
      configuration.addResource(new Path(folder, "core-site.xml"));
      configuration.addResource(new Path(folder, "hdfs-site.xml"));
    }
    UserGroupInformation.setConfiguration(configuration);
    return configuration;
  }

  FileSystem of(Location location) throws IOException {
    FileSystem known = open.get(location.root());
    if (known != null) {
      return known;
    }
    // Opening may take long, so it holds no lock. Of two that open at once, one gives way.
    FileSystem fresh = connect(location.root());
    FileSystem first = open.putIfAbsent(location.root(), fresh);
    if (first == null) {
      return fresh;
    }
    fresh.close();
    return first;
  }

  @Override
  public void close() {
    IOUtils.closeStreams(open.values().toArray(Closeable[]::new));
    open.clear();
  }

  private FileSystem connect(String root) throws IOException {
    try {
      return FileSystem.newInstance(URI.create(root + "/"), configuration);
    } catch (UnsupportedFileSystemException | NoClassDefFoundError e) {
      throw missingJars(root, e);
    } catch (RuntimeException e) {
      throw e.getCause() instanceof ClassNotFoundException
          ? missingJars(root, e)
          : new IOException(e.getMessage(), e);
    }
  }

  private static IOException missingJars(String root, Throwable cause) {
    return new IOException(
        "The jars for %s are not on the class path. docs/storage.md says how to add them."
            .formatted(root),
        cause);
  }
}
