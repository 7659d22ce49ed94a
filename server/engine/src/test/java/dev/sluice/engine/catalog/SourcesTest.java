package dev.sluice.engine.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.option.Option;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sources that a user puts on the class path. */
public class SourcesTest {
  @TempDir Path folder;

  /** Has the name of a source that is built in. */
  public static class OwnText implements FileFormat {
    @Override
    public String name() {
      return "TEXT";
    }

    @Override
    public List<Option<?>> options() {
      return List.of();
    }

    @Override
    public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
      return Optional.empty();
    }

    @Override
    public boolean supports(DataType type) {
      return false;
    }

    @Override
    public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
      throw new IOException("It reads nothing");
    }
  }

  @Test
  void anOwnSourceKeepsItsNameEvenAheadOfTheBuiltInOnes() throws IOException {
    assertThat(sourcesAfter(OwnText.class.getName()).named("text")).isInstanceOf(OwnText.class);
  }

  @Test
  void aSourceThatCannotBeLoadedIsNamed() {
    assertThatThrownBy(() -> sourcesAfter("example.Missing"))
        .isInstanceOf(SluiceException.class)
        .hasMessageContaining("example.Missing");
  }

  /** The sources of a class path on which this provider is named first. */
  private Sources sourcesAfter(String provider) throws IOException {
    URL first = Files.writeString(folder.resolve("providers"), provider).toUri().toURL();
    return new Sources(
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          public Enumeration<URL> getResources(String name) throws IOException {
            List<URL> all = Collections.list(super.getResources(name));
            all.add(0, first);
            return Collections.enumeration(all);
          }
        });
  }
}
