package dev.sluice.engine.cluster.protocol;

import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.Map;

/**
 * One query for Spark. It is the only message on its connection, whose end cancels the query.
 *
 * @param inputs all the tables that the SQL can name
 * @param columns the types of the result
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, and never compared.
public record Request(
    String sql,
    Map<String, String> settings,
    List<Input> inputs,
    StructType columns,
    Output output) {
  /**
   * The rows of one scan.
   *
   * @param ddl the columns, in Spark's words
   * @param bytes the size for Spark's choice of joins
   * @param reading for {@link Tasks#read}
   */
  public record Input(String view, String ddl, long bytes, byte[] reading, List<Piece> pieces) {}

  /** A file, or a batch of rows. It can be read in {@code splits} parts of equal size. */
  public record Piece(byte[] source, long bytes, int splits) {}

  /** What becomes of the result. */
  public sealed interface Output {}

  /** It goes to the server, in order, which wants no more than so many rows. */
  public record Rows(long limit) implements Output {}

  /**
   * The executors write it.
   *
   * @param writing for {@link Tasks#write}
   * @param maxTasks keeps a small result from being strewn over many files
   */
  public record Files(byte[] writing, int maxTasks) implements Output {}
}
