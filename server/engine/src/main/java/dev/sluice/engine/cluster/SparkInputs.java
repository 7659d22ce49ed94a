package dev.sluice.engine.cluster;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.cluster.protocol.BatchBytes;
import dev.sluice.engine.cluster.protocol.Request;
import dev.sluice.engine.cluster.protocol.Wire;
import dev.sluice.engine.cluster.sql.NotForSpark;
import dev.sluice.engine.cluster.sql.SparkText;
import dev.sluice.engine.scan.FileScan;
import dev.sluice.engine.scan.FileTable;
import dev.sluice.engine.scan.PortableScan;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.scan.ScanSource;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.arrow.vector.VectorSchemaRoot;

/** The scans of one query, as the views that Spark gets. */
final class SparkInputs {
  /** The most bytes of one scan that the server itself reads and hands over. */
  private static final long MAX_FED_BYTES = 64 << 20;

  private final List<Plan.Scan> scans = new ArrayList<>();
  private final Map<Plan.Scan, FileScan> ofFiles = new HashMap<>();

  SparkInputs(Plan plan, ScanContext context) {

    for (Plan node : Plans.nodes(plan)) {
      if (node instanceof Plan.Scan scan && scan.source() instanceof FileTable table) {
        ofFiles.computeIfAbsent(scan, unused -> new FileScan(table, scan, context));
      }
    }
  }

  /** The size of the files that are left after pruning. */
  long fileBytes() {
    return ofFiles.values().stream().mapToLong(FileScan::bytes).sum();
  }

  /** Gives a scan the name of its view. */
  String add(Plan.Scan scan) {
    SparkText.columns(columns(scan));
    if (scan.source() instanceof FileTable table) {
      checkCarries((FileFormat) table.shape().source());
    }
    scans.add(scan);
    return view(scans.size() - 1);
  }

  static void checkCarries(FileFormat format) {
    if (!Wire.canCarry(format)) {
      throw new NotForSpark("the source " + format.name() + " has state that cannot be sent there");
    }
  }

  /**
   * Pins the files. Rows that are in no file are read now.
   *
   * @param embedded runs a plan in this process
   */
  List<Request.Input> fix(Function<Plan, BatchReader> embedded) throws IOException {
    List<Request.Input> inputs = new ArrayList<>();
    for (Plan.Scan scan : scans) {
      String view = view(inputs.size());
      FileScan files = ofFiles.get(scan);
      inputs.add(files != null ? files(view, files.portable()) : rows(view, scan, embedded));
    }
    return inputs;
  }

  private static Request.Input files(String view, PortableScan scan) {
    List<Request.Piece> pieces =
        scan.files().stream()
            .map(file -> new Request.Piece(Wire.encode(file), file.entry().length(), file.splits()))
            .toList();
    long wanted = (long) (scan.share() * pieces.stream().mapToLong(Request.Piece::bytes).sum());
    return new Request.Input(
        view,
        SparkText.columns(scan.reading().columns()),
        wanted,
        Wire.encode(scan.reading()),
        pieces);
  }

  private static Request.Input rows(
      String view, Plan.Scan scan, Function<Plan, BatchReader> embedded) throws IOException {
    List<Request.Piece> pieces = new ArrayList<>();
    long total = 0;
    Plan wanted = scan;
    for (Expr filter : scan.filters()) {
      wanted = new Plan.Filter(wanted, filter);
    }
    try (BatchReader batches = embedded.apply(wanted)) {
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        byte[] bytes = BatchBytes.of(batch);
        total += bytes.length;
        if (total > MAX_FED_BYTES) {
          throw new NotForSpark(
              "it reads more than "
                  + (MAX_FED_BYTES >> 20)
                  + " MB from a cached table or another database");
        }
        pieces.add(new Request.Piece(bytes, bytes.length, 1));
      }
    }
    return new Request.Input(
        view, SparkText.columns(columns(scan)), total, Wire.encode(columns(scan)), pieces);
  }

  private static StructType columns(Plan.Scan scan) {
    return ((ScanSource) scan.source()).columnsOf(scan);
  }

  private static String view(int index) {
    return "scan" + index;
  }
}
