package dev.sluice.spark;

import dev.sluice.api.error.Tally;
import dev.sluice.api.error.Warnings;
import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.engine.cluster.protocol.Reply;
import dev.sluice.engine.cluster.protocol.Wire;
import dev.sluice.engine.session.TaskSite;
import dev.sluice.formats.hadoop.HadoopStorage;
import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.util.ArrowUtils;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Travels with a task, and gives it storage, memory and a way to warn.
 *
 * @param asides encoded replies that carry warnings
 */
record Site(Broadcast<SerializableConfiguration> hadoop, CollectionAccumulator<byte[]> asides)
    implements Serializable {
  /** One for each executor, since it holds the connections to the stores. */
  private static final AtomicReference<@Nullable Storage> STORAGE = new AtomicReference<>();

  static Site of(SparkContext context) {
    Configuration hadoop = new Configuration(context.hadoopConfiguration());
    hadoop.addResource("hdfs-site.xml");
    return new Site(
        JavaSparkContext.fromSparkContext(context).broadcast(new SerializableConfiguration(hadoop)),
        context.collectionAccumulator());
  }

  /** The site of a query, whose warnings are its own. */
  Site withAsides(SparkContext context) {
    return new Site(hadoop, context.collectionAccumulator());
  }

  /** The caller closes the allocator. */
  TaskSite open() {
    Storage storage = STORAGE.updateAndGet(known -> known != null ? known : newStorage());
    Warnings warnings =
        new Warnings() {
          @Override
          public void add(String message) {
            asides.add(Wire.encode(new Reply.Warning(message)));
          }

          @Override
          public void count(Tally part) {
            asides.add(Wire.encode(new Reply.Count(part)));
          }
        };
    return new TaskSite(Objects.requireNonNull(storage), newAllocator(), warnings);
  }

  static BufferAllocator newAllocator() {
    return ArrowUtils.rootAllocator().newChildAllocator("sluice", 0, Long.MAX_VALUE);
  }

  private Storage newStorage() {
    Configuration configuration = new Configuration(hadoop.value().value());
    configuration.setClassLoader(Site.class.getClassLoader());
    return new RoutingStorage(new HadoopStorage(configuration));
  }
}
