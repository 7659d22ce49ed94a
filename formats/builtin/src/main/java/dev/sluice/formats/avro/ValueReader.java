package dev.sluice.formats.avro;

import java.io.IOException;
import org.apache.avro.io.Decoder;

/** Decodes one value, and adds it to a column or drops it. */
@FunctionalInterface
interface ValueReader {
  void read(Decoder in) throws IOException;
}
