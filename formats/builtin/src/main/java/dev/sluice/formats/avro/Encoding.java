package dev.sluice.formats.avro;

import java.io.IOException;
import org.apache.arrow.vector.FieldVector;
import org.apache.avro.io.Encoder;

/** How the values of one column are written. It is made once and bound to each batch's vector. */
@FunctionalInterface
interface Encoding {
  RowWriter bind(FieldVector vector);

  /** Encodes the value at a row. */
  @FunctionalInterface
  interface RowWriter {
    void write(int row, Encoder out) throws IOException;
  }
}
