package dev.sluice.formats.image;

import static dev.sluice.formats.SourceHarness.comparable;
import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.type.StructType;
import dev.sluice.formats.SourceFixture;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class ImageFormatTest extends SourceFixture {
  private static final ImageFormat FORMAT = new ImageFormat();

  @Test
  void givesBlueGreenRedAndAlpha() throws IOException {
    BufferedImage image = new BufferedImage(1, 2, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 0x80010203);
    image.setRGB(0, 1, 0xFF0A0B0C);
    Path file = save(image, "png");

    assertThat(comparable(harness.read(FORMAT, file)))
        .isEqualTo(List.of(row(row("file://" + file, 2, 1, 4, 24, "0x030201800c0b0aff"))));
  }

  @Test
  void aPictureThatIsCutShortIsInvalidAndNamedInAWarning() throws IOException {
    byte[] whole =
        Files.readAllBytes(save(new BufferedImage(50, 50, BufferedImage.TYPE_INT_RGB), "png"));
    Path file = Files.write(folder.resolve("cut.png"), Arrays.copyOf(whole, 45));

    assertThat(comparable(harness.read(FORMAT, file)))
        .isEqualTo(List.of(row(row("file://" + file, -1, -1, -1, -1, "0x"))));
    assertThat(harness.warnings()).singleElement().asString().contains("cut.png");
    assertThat(harness.read(FORMAT, file, StructType.of(), options("dropInvalid", "true")))
        .isEmpty();
  }

  @Test
  void refusesAVastPictureBeforeDecodingIt() throws IOException {
    Path file = save(new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_INDEXED), "gif");
    byte[] gif = Files.readAllBytes(file);
    int descriptor = new String(gif, StandardCharsets.ISO_8859_1).lastIndexOf(",\0\0\0\0\1\0\1\0");
    Arrays.fill(gif, descriptor + 5, descriptor + 9, (byte) 0x7F);
    Files.write(file, gif);

    assertThatThrownBy(() -> harness.read(FORMAT, file))
        .hasMessageContaining("32639 x 32639 pixels");
  }

  private Path save(BufferedImage image, String kind) throws IOException {
    Path file = harness.newFile("." + kind);
    ImageIO.write(image, kind, file.toFile());
    return file;
  }
}
