package dev.sluice.engine.cluster.protocol;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.scan.PortableScan;
import dev.sluice.engine.session.TaskSite;
import dev.sluice.engine.write.PortableWrite;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;

/** What an executor does with the bytes of a {@link Request}, which the driver only passes on. */
public final class Tasks {
  private Tasks() {}

  /** The files that one task wrote. */
  public record Written(List<PortableWrite.Series> series) {}

  /** Reads the splits from {@code first} up to {@code end} of a piece. */
  public static BatchReader read(byte[] reading, byte[] piece, int first, int end, TaskSite site)
      throws IOException {
    Object recipe = Wire.decode(reading, Object.class);
    if (recipe instanceof PortableScan.Reading files) {
      PortableScan.File file = Wire.decode(piece, PortableScan.File.class);
      checkShared(file.readFrom().parent(), site);
      return files.open(file, first, end, site);
    }
    Queue<byte[]> batch = new ArrayDeque<>(List.of(piece));
    return new BatchBytes(
        (StructType) recipe, site.allocator(), () -> Optional.ofNullable(batch.poll()));
  }

  /** Writes rows, and gives the encoded {@link Written}. */
  public static byte[] write(byte[] writing, BatchReader rows, TaskSite site) throws IOException {
    PortableWrite write = Wire.decode(writing, PortableWrite.class);
    checkShared(write.scratch(), site);
    return Wire.encode(new Written(write.write(rows, site)));
  }

  /**
   * A folder that is not mounted here must not pass for files that were deleted, and be skipped.
   */
  private static void checkShared(Location folder, TaskSite site) throws IOException {
    if (folder.isLocal() && site.storage().stat(folder).isEmpty()) {
      throw Condition.SPARK_ENGINE_FAILURE.error(
          "An executor does not see the folder %s. Mount it at the same path on every worker, keep the table on HDFS or S3, or SET sluice.engine = embedded.",
          folder);
    }
  }
}
