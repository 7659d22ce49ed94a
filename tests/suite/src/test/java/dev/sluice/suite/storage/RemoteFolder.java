package dev.sluice.suite.storage;

import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.source.Location;
import dev.sluice.formats.hadoop.HadoopStorage;
import dev.sluice.suite.harness.Project;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/**
 * A folder on a {@link Store}.
 *
 * @param configuration reaches that store, and no other
 */
public record RemoteFolder(Location top, Configuration configuration) {
  /** The caller closes it. */
  public RoutingStorage storage() {
    return new RoutingStorage(new HadoopStorage(configuration));
  }

  /** The variables that a server in a process of its own needs. */
  public Map<String, String> environment() throws IOException {
    Path folder = Project.newScratchFolder("hadoop");
    try (OutputStream file = Files.newOutputStream(folder.resolve("core-site.xml"))) {
      configuration.writeXml(file);
    }
    return Map.of("HADOOP_CONF_DIR", folder.toString(), "SLUICE_CLASSPATH", Store.s3Jars());
  }
}
