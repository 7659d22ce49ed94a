package dev.sluice.engine.scan;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Warnings;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.SourceContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The data files under a path, by partition, as Spark would find them.
 *
 * @param columns the names of the partition columns, from the outermost folder inwards
 */
record FileTree(List<String> columns, List<Branch> branches) {
  /** The files of one folder, and its partition values as they stand in its path. */
  record Branch(Location folder, List<String> values, List<FileEntry> files) {}

  /** The {@code name=value} folders above a leaf, and the folder that holds the outermost. */
  private record Descent(Location base, List<String> names, List<String> values) {}

  /**
   * @param roots what the path matched
   */
  static FileTree of(List<FileEntry> roots, SourceContext source, ScanContext context)
      throws IOException {
    Map<Location, Map<Location, FileEntry>> filesByFolder = new LinkedHashMap<>();
    Set<Location> rootFolders = new HashSet<>();
    for (FileEntry root : roots) {
      Location folder = root.isFolder() ? root.location() : root.location().parent();
      rootFolders.add(folder);
      for (Listings.Leaf leaf : leavesOf(root, context)) {
        leaf.files()
            .forEach(
                file ->
                    filesByFolder
                        .computeIfAbsent(leaf.folder(), unused -> new LinkedHashMap<>())
                        .put(file.location(), file));
      }
    }
    List<Branch> branches =
        filesByFolder.entrySet().stream()
            .map(
                leaf -> new Branch(leaf.getKey(), List.of(), List.copyOf(leaf.getValue().values())))
            .toList();
    if (source.options().get(FileOptions.RECURSIVE)) {
      return new FileTree(List.of(), branches);
    }
    Set<Location> bases =
        basePath(roots, source.options(), context.scanning()).map(Set::of).orElse(rootFolders);
    List<Descent> descents =
        branches.stream().map(branch -> descend(branch.folder(), bases)).toList();
    FileTree tree =
        descents.stream().allMatch(descent -> descent.names().isEmpty())
            ? new FileTree(
                List.of(),
                branches.stream().filter(branch -> rootFolders.contains(branch.folder())).toList())
            : partitioned(branches, descents);
    warnOfSkipped(branches, tree.branches(), source.warnings());
    return tree;
  }

  private static List<Listings.Leaf> leavesOf(FileEntry root, ScanContext context)
      throws IOException {
    if (root.isFolder()) {
      return context.scanning().listings().leaves(root.location(), context.cancellation());
    }
    return FileNames.isHidden(root.location().name())
        ? List.of()
        : List.of(new Listings.Leaf(root.location().parent(), List.of(root)));
  }

  private static Optional<Location> basePath(
      List<FileEntry> roots, Options options, Scanning scanning) {
    Optional<Location> base = options.stated(FileOptions.BASE_PATH).map(scanning.access()::locate);
    for (FileEntry root : roots) {
      if (base.isPresent()
          && (!root.location().isWithin(base.get())
              || (!root.isFolder() && root.location().equals(base.get())))) {
        throw Condition.INVALID_OPTION_VALUE.error(
            "The option `basePath` must be a folder that holds %s, but it is %s.",
            root.location(), base.get());
      }
    }
    return base;
  }

  private static Descent descend(Location leaf, Set<Location> bases) {
    List<String> names = new ArrayList<>();
    List<String> values = new ArrayList<>();
    Location folder = leaf;
    while (!bases.contains(folder) && !folder.name().isEmpty()) {
      String name = folder.name();
      int equals = name.indexOf('=');
      if (equals == 0 || equals == name.length() - 1) {
        throw Condition.EMPTY_PARTITION_COLUMN_VALUE.error(
            "The folder %s has an empty partition name or value. Rename it, or set the option"
                + " recursiveFileLookup.",
            folder);
      }
      if (equals > 0) {
        names.add(0, PartitionPaths.unescape(name.substring(0, equals)));
        values.add(0, name.substring(equals + 1));
      } else if (!names.isEmpty()) {
        break;
      }
      folder = folder.parent();
    }
    return new Descent(names.isEmpty() ? leaf : folder, names, values);
  }

  private static FileTree partitioned(List<Branch> branches, List<Descent> descents) {
    List<Location> bases = descents.stream().map(Descent::base).distinct().toList();
    if (bases.size() > 1) {
      throw Condition.CONFLICTING_DIRECTORY_STRUCTURES.error(
          "The partition folders start at more than one place, such as %s and %s. Name their common"
              + " root in the option basePath, or read each on its own.",
          bases.get(0), bases.get(1));
    }
    List<String> columns = List.of();
    List<Branch> partitions = new ArrayList<>();
    for (int index = 0; index < branches.size(); index++) {
      Branch branch = branches.get(index);
      List<String> names = descents.get(index).names();
      if (names.isEmpty()) {
        continue;
      }
      if (columns.isEmpty()) {
        columns = names;
      } else if (!names.equals(columns) && !fold(names).equals(fold(columns))) {
        throw Condition.CONFLICTING_PARTITION_COLUMN_NAMES.error(
            "The folder %s has the partition columns %s, but %s has %s.",
            partitions.get(0).folder(), columns, branch.folder(), names);
      }
      partitions.add(new Branch(branch.folder(), descents.get(index).values(), branch.files()));
    }
    return new FileTree(columns, partitions);
  }

  private static List<String> fold(List<String> names) {
    return names.stream().map(Names::fold).toList();
  }

  /** Spark leaves these files out in silence. */
  private static void warnOfSkipped(List<Branch> found, List<Branch> kept, Warnings warnings) {
    if (kept.size() < found.size()) {
      Set<Location> read = kept.stream().map(Branch::folder).collect(Collectors.toSet());
      List<FileEntry> skipped =
          found.stream()
              .filter(branch -> !read.contains(branch.folder()))
              .flatMap(branch -> branch.files().stream())
              .toList();
      warnings.add(
          String.format(
              Locale.ROOT,
              "%d of the files under the path, such as %s, were not read, because of the folder"
                  + " they are in. The option recursiveFileLookup reads them all.",
              skipped.size(),
              skipped.get(0).location()));
    }
  }

  List<FileEntry> files() {
    return branches.stream().flatMap(branch -> branch.files().stream()).toList();
  }
}
