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
  /**
   * Hadoop would wait a quarter of an hour for a store that is down, yet never repeat a call that a
   * name node has dropped. Site files override these.
   */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "dfs.client.retry.policy.enabled", "true",
          "dfs.client.retry.policy.spec", "100,2,500,2",
          "ipc.client.connect.max.retries", "3",
          "ipc.client.connect.max.retries.on.timeouts", "2",
          "fs.s3a.attempts.maximum", "2",
          "fs.s3a.retry.limit", "4",
          // The engine still finishes commits while the JVM shuts down.
          "fs.automatic.close", "false");

  private final Configuration configuration;
  private final Map<String, FileSystem> open = new ConcurrentHashMap<>();

  FileSystems(Configuration configuration) {
    this.configuration = new Configuration(configuration);
    DEFAULTS.forEach(
        (name, value) -> {
          if (!isStated(configuration, name)) {
            this.configuration.set(name, value);
          }
        });
  }

  /** Hadoop's defaults, then the site files in {@code HADOOP_CONF_DIR}. */
  static Configuration siteConfiguration() {
    Configuration configuration = new Configuration();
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

  private static boolean isStated(Configuration configuration, String name) {
    String[] sources = configuration.getPropertySources(name);
    return sources != null && !sources[0].endsWith("-default.xml");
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
        "The jars for %s are not on the class path. Run `sluice add-s3` for S3, or name them in SLUICE_CLASSPATH."
            .formatted(root),
        cause);
  }
}
