package dev.sluice.server.cli;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.engine.cluster.SparkConfig;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.console.Downloads;
import dev.sluice.server.http.HttpListener;
import dev.sluice.server.http.Keystore;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a server until the process is told to end. */
@Command(
    name = "serve",
    description = "Starts the server.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ServeCommand implements Callable<Integer> {
  private static final String KEYSTORE_PASSWORD = "SLUICE_KEYSTORE_PASSWORD";

  @Parameters(
      paramLabel = "FOLDER",
      description = "Each file or sub-folder in it becomes a read-only table.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--warehouse",
      paramLabel = "DIR",
      description = "Holds the catalog and the managed tables. Default: ./${DEFAULT-VALUE}.")
  Path warehouse = Path.of(SqlCommand.DEFAULT_WAREHOUSE);

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description =
          "The address to listen on. Any but a loopback address needs --users. Default:"
              + " ${DEFAULT-VALUE}.")
  String host = ServerConfig.loopback().host();

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "0 picks a free port. Default: ${DEFAULT-VALUE}.")
  int port = Protocol.DEFAULT_PORT;

  @Option(
      names = "--allow",
      paramLabel = "PATH_OR_URL_PREFIX",
      description = "Lets SQL read and write there. May be repeated.")
  List<String> allowed = new ArrayList<>();

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Asks for a login. `sluice user add` makes the file.")
  Optional<Path> users = Optional.empty();

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description =
          "Serves TLS with the key in this PKCS12 or JKS file. Its password is read from "
              + KEYSTORE_PASSWORD
              + ".")
  Optional<Path> keystore = Optional.empty();

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "The memory of queries and writes; beyond it they spill. Default: 2g.")
  Optional<Long> memoryBytes = Optional.empty();

  @Option(
      names = "--spark-master",
      paramLabel = "URL",
      description = "Adds this Spark cluster as a second engine, for large statements.")
  Optional<String> sparkMaster = Optional.empty();

  @Mixin LimitOptions limits = new LimitOptions();

  private final Streams streams;

  ServeCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws InterruptedException {
    SluiceServer server = SluiceServer.start(engineConfig(), serverConfig());
    Runtime.getRuntime().addShutdownHook(new Thread(server::close, "sluice-shutdown"));
    streams
        .out()
        .printf(
            "Sluice %s is ready at %s with the driver %s%nIts console is at %s/%n",
            Protocol.RELEASE, server.jdbcUrl(), Downloads.driverJar(), server.uri());
    streams.out().flush();
    if (users.isPresent()
        && keystore.isEmpty()
        && !HttpListener.resolve(host).isLoopbackAddress()) {
      streams
          .err()
          .println(
              "Warning: without --keystore, passwords and data cross the network in the clear.");
    }
    // Only a signal ends the process.
    Thread.currentThread().join();
    return 0;
  }

  private EngineConfig engineConfig() {
    List<Path> secrets = Stream.concat(users.stream(), keystore.stream()).toList();
    EngineConfig config =
        EngineConfig.of(warehouse)
            .withServedFolders(folders)
            .withReach(new Reach.Roots(allowed, secrets))
            .withLimits(limits.ofEngine())
            .withSpark(sparkMaster.map(master -> SparkConfig.of(master, System.getenv())));
    return memoryBytes.map(config::withMemoryBytes).orElse(config);
  }

  private ServerConfig serverConfig() {
    return new ServerConfig(
        host,
        port,
        users,
        keystore.map(ServeCommand::withPassword),
        limits.ofServer(),
        streams.err()::println);
  }

  /** Not an option, since any user of the machine can read a process's arguments. */
  private static Keystore withPassword(Path file) {
    String password = System.getenv(KEYSTORE_PASSWORD);
    if (password == null) {
      throw Condition.CANNOT_START_SERVER.error(
          "--keystore needs its password in the environment variable %s.", KEYSTORE_PASSWORD);
    }
    return new Keystore(file, password);
  }
}
