package dev.sluice.engine.write;

import dev.sluice.api.option.Option;
import dev.sluice.api.source.SourceContext;
import dev.sluice.engine.session.Settings;
import java.util.List;

/** The options of a write that the engine obeys, whatever the format. */
public final class WriteOptions {
  public static final Option<Long> MAX_RECORDS_PER_FILE =
      Option.of(
              "maxRecordsPerFile",
              Settings.MAX_RECORDS_PER_FILE.accepts(),
              Settings.MAX_RECORDS_PER_FILE.parser())
          .scope(Option.Scope.WRITE)
          .doc("The most rows in a file; 0 for no limit.");

  public static final Option<Settings.OverwriteMode> OVERWRITE_MODE =
      Option.choice("partitionOverwriteMode", Settings.OverwriteMode.class)
          .scope(Option.Scope.WRITE)
          .doc(
              "Whether an overwrite replaces all matching partitions, or only those that get"
                  + " rows.");

  public static final List<Option<?>> ALL = List.of(MAX_RECORDS_PER_FILE, OVERWRITE_MODE);

  private WriteOptions() {}

  public static Settings.OverwriteMode overwriteMode(SourceContext context) {
    return context
        .options()
        .stated(OVERWRITE_MODE)
        .orElseGet(() -> context.settings().get(Settings.PARTITION_OVERWRITE_MODE));
  }

  static long maxRecordsPerFile(SourceContext context) {
    long limit =
        context
            .options()
            .stated(MAX_RECORDS_PER_FILE)
            .orElseGet(() -> context.settings().get(Settings.MAX_RECORDS_PER_FILE));
    return limit > 0 ? limit : Long.MAX_VALUE;
  }
}
