package dev.sluice.engine.catalog;

import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.scan.Scanning;
import dev.sluice.engine.session.ServedDatabases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows each file and sub-folder of a served folder as a table. They are listed at each use. */
public final class ServedFolders implements ServedDatabases {
  private static final Logger LOG = LoggerFactory.getLogger(ServedFolders.class);
  private static final Pattern EXTENSIONS =
      Pattern.compile(
          "(?i)(\\.(snappy|zstd|zlib|gz|lz4))?\\.[a-z0-9]{1,8}(\\.(gz|bz2|deflate|lz4|snappy|zst|zstd))?$");
  private static final Pattern NOT_IN_NAMES = Pattern.compile("[^\\p{L}\\p{N}_]+");

  private final SortedMap<String, Location> folders = new TreeMap<>();
  private final Scanning scanning;

  /**
   * @param taken the names of other databases, which a folder's name gives way to
   */
  public ServedFolders(List<Path> served, Collection<String> taken, Scanning scanning) {
    this.scanning = scanning;
    for (Location folder : served.stream().map(Location::of).distinct().toList()) {
      folders.put(
          freeName(
              plainName(folder.name()), name -> taken.contains(name) || folders.containsKey(name)),
          folder);
    }
  }

  @Override
  public List<String> names() {
    return List.copyOf(folders.keySet());
  }

  @Override
  public Optional<Location> folder(String database) {
    return Optional.ofNullable(folders.get(Names.fold(database)));
  }

  /** A table is named after its file. Files that differ only in their extension keep it. */
  @Override
  public SortedMap<String, Location> tables(String database) {
    List<FileEntry> entries = folder(database).map(this::visibleEntries).orElse(List.of());
    SortedMap<String, Location> tables = new TreeMap<>();
    if (entries.stream().anyMatch(ServedFolders::isPartition)) {
      tables.put(Names.fold(database), folder(database).orElseThrow());
    }
    Map<String, List<FileEntry>> byStem =
        entries.stream()
            .filter(entry -> !isPartition(entry))
            .collect(Collectors.groupingBy(ServedFolders::stem, TreeMap::new, Collectors.toList()));
    byStem.forEach(
        (stem, namesakes) ->
            namesakes.forEach(
                entry -> {
                  String name = namesakes.size() == 1 ? stem : plainName(entry.location().name());
                  tables.put(
                      freeName(
                          name,
                          other ->
                              tables.containsKey(other)
                                  || (!other.equals(stem) && byStem.containsKey(other))),
                      entry.location());
                }));
    return tables;
  }

  private List<FileEntry> visibleEntries(Location folder) {
    try {
      return scanning.listings().children(folder).stream()
          .filter(
              entry ->
                  !FileNames.isHidden(entry.location().name())
                      && scanning.access().canRead(entry.location()))
          .toList();
    } catch (IOException e) {
      LOG.warn("The served folder {} cannot be listed", folder, e);
      return List.of();
    }
  }

  /** A served folder that is itself partitioned is one table. */
  private static boolean isPartition(FileEntry entry) {
    return entry.isFolder() && entry.location().name().indexOf('=') > 0;
  }

  private static String stem(FileEntry entry) {
    String name = entry.location().name();
    boolean hasExtension =
        !entry.isFolder() || name.matches(".+\\.(parquet|orc|avro|csv|json|xml)");
    return plainName(hasExtension ? EXTENSIONS.matcher(name).replaceFirst("") : name);
  }

  private static String plainName(String name) {
    String plain =
        NOT_IN_NAMES
            .splitAsStream(Names.fold(name))
            .filter(word -> !word.isEmpty())
            .collect(Collectors.joining("_"));
    return plain.isEmpty() ? "files" : plain;
  }

  private static String freeName(String wanted, Predicate<String> isTaken) {
    String name = wanted;
    for (int number = 2; isTaken.test(name); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }
}
