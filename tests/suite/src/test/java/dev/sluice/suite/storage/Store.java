package dev.sluice.suite.storage;

import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.source.Location;
import dev.sluice.formats.hadoop.HadoopStorage;
import dev.sluice.suite.harness.AtExit;
import dev.sluice.suite.harness.Project;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A storage server in a child JVM. Maven puts the jars of the servers into {@code target/stores}.
 */
public final class Store implements AutoCloseable {
  private static final Path JARS = Project.TARGET.resolve("stores");
  private static final Path S3_JARS = Project.ROOT.resolve("formats/s3/target/lib");
  private static @Nullable ClassLoader s3Classes;
  private static final String KEY = "only-for-this-test";

  private final Process process;
  private final Location top;
  private final Configuration configuration;

  private Store(Process process, String url, Configuration configuration) {
    this.process = process;
    this.top = new Location(url, "/sluice");
    this.configuration = configuration;
  }

  static Store hdfs() throws IOException {
    int port = freePort();
    Path folder = Project.newScratchFolder("hdfs");
    String classPath =
        String.join(
            File.pathSeparator,
            JARS.resolve("hadoop-client-minicluster.jar").toString(),
            System.getProperty("java.class.path"));
    Process process =
        start(
            folder,
            "Started MiniDFSCluster",
            "-Dorg.slf4j.simpleLogger.log.org.apache.hadoop.test=info",
            "-Dtest.build.data=" + folder,
            "-cp",
            classPath,
            "org.apache.hadoop.test.MiniDFSClusterManager",
            "-format",
            "-nnport",
            String.valueOf(port));
    Configuration configuration = new Configuration();
    configuration.set("dfs.replication", "1");
    configuration.set("ipc.client.connect.max.retries", "0");
    return new Store(process, "hdfs://127.0.0.1:" + port, configuration);
  }

  /** The client gets its endpoint, region and keys, so that it looks nowhere else. */
  public static Store s3() throws IOException, InterruptedException {
    String endpoint = "http://127.0.0.1:" + freePort();
    Path folder = Project.newScratchFolder("s3");
    Project.write(
        folder.resolve("s3proxy.conf"),
        """
        s3proxy.endpoint=%s
        s3proxy.authorization=none
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=transient
        jclouds.identity=none
        jclouds.credential=none
        """
            .formatted(endpoint));
    Process process =
        start(
            folder,
            "Started Server",
            "-jar",
            JARS.resolve("s3proxy.jar").toString(),
            "--properties",
            "s3proxy.conf");
    HttpRequest makeBucket =
        HttpRequest.newBuilder(URI.create(endpoint + "/bucket"))
            .PUT(HttpRequest.BodyPublishers.noBody())
            .build();
    HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .build()
        .send(makeBucket, HttpResponse.BodyHandlers.discarding());
    Configuration configuration = new Configuration();
    configuration.setClassLoader(s3Classes());
    Map.of(
            "fs.s3a.endpoint", endpoint,
            "fs.s3a.endpoint.region", "us-east-1",
            "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "fs.s3a.access.key", KEY,
            "fs.s3a.secret.key", KEY,
            "fs.s3a.path.style.access", "true",
            "fs.s3a.paging.maximum", "5",
            "fs.s3a.attempts.maximum", "0",
            "fs.s3a.retry.limit", "1")
        .forEach(configuration::set);
    return new Store(process, "s3a://bucket", configuration);
  }

  /** The folder that the tests may use. */
  public Location top() {
    return top;
  }

  /** The variables with which a server in a process of its own reaches this store, and no other. */
  public Map<String, String> environment() throws IOException {
    Path folder = Project.newScratchFolder("hadoop");
    try (OutputStream file = Files.newOutputStream(folder.resolve("core-site.xml"))) {
      configuration.writeXml(file);
    }
    return Map.of("HADOOP_CONF_DIR", folder.toString(), "SLUICE_CLASSPATH", S3_JARS + "/*");
  }

  public RoutingStorage storage() {
    return new RoutingStorage(new HadoopStorage(configuration));
  }

  URI endpoint() {
    return URI.create(configuration.get("fs.s3a.endpoint"));
  }

  /** S3 by way of another loopback port, with as many retries as Sluice has by default. */
  RoutingStorage storageThrough(URI relay) {
    Configuration relayed = new Configuration(configuration);
    relayed.set("fs.s3a.endpoint", relay.toString());
    relayed.set("fs.s3a.attempts.maximum", "2");
    relayed.set("fs.s3a.retry.limit", "4");
    return new RoutingStorage(new HadoopStorage(relayed));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static Process start(Path folder, String readyLine, String... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    AtExit.run(process::destroyForcibly);
    BufferedReader output = process.inputReader();
    StringBuilder log = new StringBuilder();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.contains(readyLine)) {
        Thread drain = new Thread(() -> output.lines().forEach(ignored -> {}));
        drain.setDaemon(true);
        drain.start();
        return process;
      }
      log.append(line).append('\n');
    }
    throw new IOException("The store ended before it was ready:\n" + log);
  }

  /** One loader for the whole run, since Hadoop keeps objects of S3A's in a global registry. */
  private static synchronized ClassLoader s3Classes() throws IOException {
    if (s3Classes == null) {
      List<URL> jars = new ArrayList<>();
      for (Path jar : Project.files(S3_JARS, ".jar")) {
        jars.add(jar.toUri().toURL());
      }
      s3Classes = new URLClassLoader(jars.toArray(URL[]::new), Store.class.getClassLoader());
    }
    return s3Classes;
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }
}
