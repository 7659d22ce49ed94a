package dev.sluice.formats.hadoop;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.source.Location;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The end-to-end suite has the tests against real stores. */
class HadoopStorageTest {
  /** Neither scheme has a file system on this class path, so nothing is contacted. */
  @ParameterizedTest
  @ValueSource(strings = {"s3a://bucket", "nosuch://store"})
  void saysWhichJarsAreMissing(String root) throws IOException {
    try (RoutingStorage storage = new RoutingStorage()) {
      assertThatThrownBy(() -> storage.stat(new Location(root, "/file")))
          .hasMessageStartingWith("The jars for " + root + " are not on the class path.");
    }
  }
}
