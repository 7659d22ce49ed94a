package dev.sluice.engine.catalog;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.scan.Listings;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What the source {@code auto} makes of a folder's layout, before it looks at any file. */
final class AutoFolders {
  static final String SOURCE = "auto";

  private AutoFolders() {}

  /** The options, which read sub-folders if all the files lie in plain ones. */
  static Options options(Options stated, ScanContext context) {
    Optional<Location> path =
        stated
            .stated(FileOptions.PATH)
            .map(context.scanning().access()::locate)
            .filter(context.scanning().access()::canRead);
    if (path.isEmpty()) {
      return stated;
    }
    Listings listings = context.scanning().listings();
    try {
      refuseTableWithLog(path.get(), listings);
      return stated.stated(FileOptions.RECURSIVE).isEmpty() && isNested(path.get(), context)
          ? stated.with(FileOptions.RECURSIVE.name(), "true")
          : stated;
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
  }

  private static boolean isNested(Location root, ScanContext context) throws IOException {
    Listings listings = context.scanning().listings();
    if (!listings.files(root).isEmpty()) {
      return false;
    }
    List<Listings.Leaf> leaves = listings.leaves(root, context.cancellation());
    return !leaves.isEmpty()
        && leaves.stream()
            .allMatch(leaf -> leaf.folder().path().indexOf('=', root.path().length()) < 0);
  }

  /** Such a folder keeps the files of deleted and replaced rows, and only its log tells which. */
  private static void refuseTableWithLog(Location folder, Listings listings) throws IOException {
    for (FileEntry child : listings.children(folder)) {
      Optional<String> kind =
          switch (child.location().name()) {
            case "_delta_log" -> Optional.of("Delta Lake");
            case ".hoodie" -> Optional.of("Hudi");
            case "metadata" ->
                listings.files(child.location()).stream()
                    .filter(file -> file.location().name().endsWith(".metadata.json"))
                    .findAny()
                    .map(file -> "Iceberg");
            default -> Optional.empty();
          };
      if (kind.isPresent()) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "%s is a table of %s, which is not supported. Its files may hold rows that have been"
                + " deleted or replaced, so export the table as Parquet first.",
            folder, kind.get());
      }
    }
  }
}
