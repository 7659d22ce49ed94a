package dev.sluice.engine;

import dev.sluice.api.internal.storage.Storage;
import dev.sluice.engine.access.Limits;
import dev.sluice.engine.access.Reach;
import dev.sluice.engine.cluster.SparkConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What an engine is opened with.
 *
 * @param servedFolders each becomes a database of read-only tables
 * @param memoryBytes the bound on query memory and batches in flight together; the heap is apart
 * @param storage the file systems, or empty for the real ones
 * @param spark a second engine, if there is one
 */
public record EngineConfig(
    Path warehouse,
    List<Path> servedFolders,
    Reach reach,
    long memoryBytes,
    Limits limits,
    Optional<Storage> storage,
    Optional<SparkConfig> spark) {
  private static final long DEFAULT_MEMORY_BYTES = 2L << 30;

  public EngineConfig {
    servedFolders = List.copyOf(servedFolders);
  }

  /** An engine that reaches nothing but its warehouse, with the default memory and limits. */
  public static EngineConfig of(Path warehouse) {
    return new EngineConfig(
        warehouse,
        List.of(),
        new Reach.Roots(List.of(), List.of()),
        DEFAULT_MEMORY_BYTES,
        Limits.DEFAULT,
        Optional.empty(),
        Optional.empty());
  }

  public EngineConfig withServedFolders(List<Path> folders) {
    return new EngineConfig(warehouse, folders, reach, memoryBytes, limits, storage, spark);
  }

  public EngineConfig withReach(Reach newReach) {
    return new EngineConfig(
        warehouse, servedFolders, newReach, memoryBytes, limits, storage, spark);
  }

  public EngineConfig withMemoryBytes(long bytes) {
    return new EngineConfig(warehouse, servedFolders, reach, bytes, limits, storage, spark);
  }

  public EngineConfig withLimits(Limits newLimits) {
    return new EngineConfig(
        warehouse, servedFolders, reach, memoryBytes, newLimits, storage, spark);
  }

  public EngineConfig withStorage(Storage newStorage) {
    return new EngineConfig(
        warehouse, servedFolders, reach, memoryBytes, limits, Optional.of(newStorage), spark);
  }

  public EngineConfig withSpark(Optional<SparkConfig> newSpark) {
    return new EngineConfig(
        warehouse, servedFolders, reach, memoryBytes, limits, storage, newSpark);
  }
}
