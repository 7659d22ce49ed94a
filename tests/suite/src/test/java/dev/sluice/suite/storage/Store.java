package dev.sluice.suite.storage;

import dev.sluice.api.source.Location;
import dev.sluice.suite.harness.AtExit;
import dev.sluice.suite.harness.Project;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A storage server in a child JVM, which starts on first use and serves the whole run. Maven puts
 * the jars of the servers into {@code target/stores}.
 */
public enum Store {
  HDFS {
    @Override
    void start(Path folder, int port) throws IOException {
      String classPath =
          String.join(
              File.pathSeparator,
              JARS.resolve("hadoop-client-minicluster.jar").toString(),
              System.getProperty("java.class.path"));
      run(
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
    }

    @Override
    String newRoot(String name, int port) {
      return "hdfs://127.0.0.1:" + port;
    }

    @Override
    Map<String, String> settings(int port) {
      return Map.of(
          "dfs.replication", "1",
          // Closing a file would often wait 400 ms for the name node to hear of its last block.
          "dfs.client.block.write.locateFollowingBlock.initial.delay.ms", "5",
          "dfs.client.block.write.locateFollowingBlock.retries", "15");
    }
  },

  S3 {
    @Override
    void start(Path folder, int port) throws IOException {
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
              .formatted(endpoint(port)));
      run(
          folder,
          "Started Server",
          "-jar",
          JARS.resolve("s3proxy.jar").toString(),
          "--properties",
          "s3proxy.conf");
    }

    /** A bucket of its own, since the server's listings slow down with all that a bucket holds. */
    @Override
    String newRoot(String name, int port) throws IOException {
      HttpURLConnection request =
          (HttpURLConnection) URI.create(endpoint(port()) + "/" + name).toURL().openConnection();
      request.setRequestMethod("PUT");
      request.getInputStream().close();
      return "s3a://" + name;
    }

    /** The client gets its endpoint, region and keys, so that it looks nowhere else. */
    @Override
    Map<String, String> settings(int port) {
      return Map.of(
          "fs.s3a.endpoint", endpoint(port),
          "fs.s3a.endpoint.region", "us-east-1",
          "fs.s3a.aws.credentials.provider",
              "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
          "fs.s3a.access.key", KEY,
          "fs.s3a.secret.key", KEY,
          "fs.s3a.path.style.access", "true",
          "fs.s3a.paging.maximum", "5");
    }
  };

  private static final Path JARS = Project.TARGET.resolve("stores");
  private static final Path S3_JARS = Project.ROOT.resolve("formats/s3/target/lib");
  private static final String KEY = "only-for-this-test";
  private static final AtomicInteger FOLDERS = new AtomicInteger();
  private static final Map<Store, Integer> PORTS = new EnumMap<>(Store.class);
  private static @Nullable ClassLoader s3Classes;

  abstract void start(Path folder, int port) throws IOException;

  abstract String newRoot(String name, int port) throws IOException;

  abstract Map<String, String> settings(int port);

  /** The server's port on loopback. */
  public int port() throws IOException {
    synchronized (PORTS) {
      if (!PORTS.containsKey(this)) {
        int port = freePort();
        start(Project.newScratchFolder(name()), port);
        PORTS.put(this, port);
      }
      return PORTS.get(this);
    }
  }

  /** A place that nothing has used yet, and the way to it. */
  public RemoteFolder newFolder() throws IOException {
    return newFolder(port());
  }

  public RemoteFolder newFolder(Relay relay) throws IOException {
    return newFolder(relay.port());
  }

  private RemoteFolder newFolder(int port) throws IOException {
    String name = "folder" + FOLDERS.incrementAndGet();
    Configuration configuration = new Configuration();
    configuration.setClassLoader(s3Classes());
    settings(port).forEach(configuration::set);
    return new RemoteFolder(new Location(newRoot(name, port), name), configuration);
  }

  /** As {@code SLUICE_CLASSPATH} names them. */
  static String s3Jars() {
    return S3_JARS + "/*";
  }

  private static String endpoint(int port) {
    return "http://127.0.0.1:" + port;
  }

  private static void run(Path folder, String readyLine, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    AtExit.run(() -> process.destroyForcibly().onExit().join());
    BufferedReader output = process.inputReader();
    StringBuilder log = new StringBuilder();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.contains(readyLine)) {
        Thread drain = new Thread(() -> output.lines().forEach(ignored -> {}));
        drain.setDaemon(true);
        drain.start();
        return;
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
