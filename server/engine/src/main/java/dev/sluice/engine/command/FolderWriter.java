package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.write.FilePipeline;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which folders a write fills and empties, and keeps the catalog's partitions in step. */
final class FolderWriter implements TableWriter {
  private final Lookup lookup;
  private final Commit commit;
  private final Table table;
  private final Replaces replaces;
  private final PartitionValues fixed;
  private final FilePipeline files;
  private final Map<List<@Nullable String>, Location> placed = new HashMap<>();
  private final Set<Location> placedFolders = new HashSet<>();
  private final Map<Partition, Location> staged = new LinkedHashMap<>();
  private final List<Partition> emptied = new ArrayList<>();
  private @Nullable Ownership ownership;
  private boolean describesEmptyResults;

  FolderWriter(
      Lookup lookup,
      Commit commit,
      Table table,
      Replaces replaces,
      PartitionValues fixed,
      List<Partition> placedPartitions)
      throws IOException {
    if (!(lookup.context().source(table.source().format()) instanceof WritableFormat format)) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "The source %s can be read, and not written.", table.source().format());
    }
    lookup.context().access().checkWrite(table.location());
    this.lookup = lookup;
    this.commit = commit;
    this.table = table;
    this.replaces = replaces;
    this.fixed = fixed;
    this.files =
        new FilePipeline(
            lookup.context(), commit, format, table, values -> stage(Partition.of(values)));
    this.describesEmptyResults = replaces != Replaces.NOTHING || !isInCatalog();
    placedPartitions.forEach(
        partition -> placed.put(partition.values(), table.locationOf(partition)));
    placedFolders.addAll(placed.values());
    checkIsFolder();
    if (replaces == Replaces.MATCHING) {
      emptyMatching();
    }
    commit.markSuccess(table.location());
  }

  /** Has a result without rows written as a file without rows, as Spark does. */
  FolderWriter describingEmptyResults() {
    describesEmptyResults = true;
    return this;
  }

  @Override
  public long write(Plan rows) throws IOException {
    return files.write(rows);
  }

  @Override
  public void finish() throws IOException {
    Layout layout = table.layout();
    if (staged.isEmpty()
        && describesEmptyResults
        && !layout.isPartitioned()
        && layout.buckets().isEmpty()) {
      files.writeEmptyFile();
    }
    if (fixed.isWhole(table)) {
      stage(fixed.partition());
    }
    if (!isInCatalog()) {
      return;
    }
    if (layout.isPartitioned()) {
      emptied.removeIf(partition -> staged.containsKey(Partition.of(partition.values())));
      commit.change(new Change.DropPartitions(table.name(), emptied));
      commit.change(new Change.AddPartitions(table.name(), List.copyOf(staged.keySet())));
    }
    if (table.statistics().isPresent()) {
      commit.change(
          new Change.PutRelation(
              lookup.table(table.name(), "INSERT").withStatistics(Optional.empty())));
    }
  }

  private synchronized Location stage(Partition partition) throws IOException {
    Location known = staged.get(partition);
    if (known != null) {
      return known;
    }
    Location folder = placed.get(partition.values());
    if (folder == null) {
      folder = table.locationOf(partition);
      if (placedFolders.contains(folder)) {
        throw Condition.LOCATION_ALREADY_EXISTS.error(
            "The partition %s would go to %s, which another partition of %s uses. Add it with a"
                + " LOCATION first.",
            table.pathOf(partition), folder, table.name());
      }
    }
    if (replaces == Replaces.WRITTEN) {
      ownership().overwritePartition(table, folder, placedFolders);
    }
    Location fresh = commit.stage(folder);
    staged.put(partition, fresh);
    return fresh;
  }

  private void emptyMatching() throws IOException {
    emptied.addAll(fixed.select(lookup, table));
    Set<Location> kept = new HashSet<>(placedFolders);
    emptied.forEach(partition -> kept.remove(table.locationOf(partition)));
    Location prefix = table.locationOf(fixed.partition());
    if (!kept.contains(prefix)) {
      ownership().overwrite(table.name(), prefix, Ownership.within(prefix, kept));
      if (!prefix.equals(table.location())) {
        commit.removeIfEmpty(prefix);
      }
    }
    for (Partition partition : emptied) {
      Location folder = table.locationOf(partition);
      if (!folder.isWithin(prefix)) {
        ownership().overwritePartition(table, folder, kept);
      }
    }
  }

  private void checkIsFolder() throws IOException {
    boolean isFile =
        lookup.storage().stat(table.location()).filter(entry -> !entry.isFolder()).isPresent();
    if (isFile && (isInCatalog() || replaces != Replaces.MATCHING)) {
      throw Condition.UNSUPPORTED_INSERT.error(
          "%s is a single file, and rows can be written only to a folder.", table.location());
    }
    boolean isGlob =
        table.location().path().matches(".*[*?].*")
            && lookup.storage().stat(table.location()).isEmpty();
    if (isGlob) {
      throw Condition.UNSUPPORTED_INSERT.error(
          "%s is a glob, and rows can be written only to one folder.", table.location());
    }
  }

  private boolean isInCatalog() {
    return !table.name().equals(TableShapes.UNNAMED);
  }

  private Ownership ownership() {
    if (ownership == null) {
      ownership = new Ownership(lookup.context(), commit);
    }
    return ownership;
  }
}
