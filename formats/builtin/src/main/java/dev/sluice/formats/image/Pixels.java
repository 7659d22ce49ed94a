package dev.sluice.formats.image;

import dev.sluice.api.source.InputFile;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.Iterator;
import java.util.Optional;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** A decoded picture: row by row, a byte of grey or of each of blue, green, red and then alpha. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Pixels(int height, int width, int channels, byte[] data) {
  static final Pixels INVALID = new Pixels(-1, -1, -1, new byte[0]);

  /** A small file can claim a vast picture, so the size is checked before anything is decoded. */
  private static final long MAX_PIXELS = 1L << 26;

  /** OpenCV's code for so many unsigned bytes a pixel. */
  int mode() {
    return channels < 0 ? -1 : (channels - 1) << 3;
  }

  /** Empty if the file is no picture, or a damaged one. */
  static Optional<Pixels> decode(InputFile file) throws IOException {
    try (InputStream bytes = new BufferedInputStream(Channels.newInputStream(file.open()));
        ImageInputStream input = new MemoryCacheImageInputStream(bytes)) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
      return readers.hasNext() ? decode(readers.next(), input) : Optional.empty();
    }
  }

  private static Optional<Pixels> decode(ImageReader reader, ImageInputStream input)
      throws IOException {
    try {
      reader.setInput(input, true, true);
      if ((long) reader.getWidth(0) * reader.getHeight(0) > MAX_PIXELS) {
        throw new IOException(
            "The picture has %d x %d pixels, and the limit is %d in all."
                .formatted(reader.getWidth(0), reader.getHeight(0), MAX_PIXELS));
      }
      return Optional.of(of(reader.read(0)));
    } catch (IIOException | EOFException | RuntimeException damaged) {
      return Optional.empty();
    } finally {
      reader.dispose();
    }
  }

  private static Pixels of(BufferedImage image) {
    boolean isGrey = image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY;
    int colours = image.getColorModel().hasAlpha() ? 4 : 3;
    int channels = isGrey ? 1 : colours;
    int width = image.getWidth();
    byte[] data = new byte[image.getHeight() * width * channels];
    int[] line = new int[width];
    int at = 0;
    for (int y = 0; y < image.getHeight(); y++) {
      if (isGrey) {
        image.getRaster().getSamples(0, y, width, 1, 0, line);
      } else {
        image.getRGB(0, y, width, 1, line, 0, width);
      }
      for (int pixel : line) {
        for (int channel = 0; channel < channels; channel++) {
          data[at++] = (byte) (pixel >> (channel * Byte.SIZE));
        }
      }
    }
    return new Pixels(image.getHeight(), width, channels, data);
  }
}
