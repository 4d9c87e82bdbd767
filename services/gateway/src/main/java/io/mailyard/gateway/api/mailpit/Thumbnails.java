package io.mailyard.gateway.api.mailpit;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Small JPEGs of pictures. */
final class Thumbnails {
    private static final int WIDTH = 180;
    private static final int HEIGHT = 120;
    /** A small file can claim to be a huge picture. */
    private static final long MOST_PIXELS = 100_000_000;

    private Thumbnails() {}

    /** It blocks. What is no picture that Java reads gives a white one, as in Mailpit. */
    static byte[] of(byte[] file) {
        BufferedImage thumbnail = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = thumbnail.createGraphics();
        canvas.setBackground(Color.WHITE);
        canvas.clearRect(0, 0, WIDTH, HEIGHT);
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        read(file).ifPresent(picture -> {
            double scale = Math.max((double) WIDTH / picture.getWidth(), (double) HEIGHT / picture.getHeight());
            int width = (int) Math.ceil(picture.getWidth() * scale);
            int height = (int) Math.ceil(picture.getHeight() * scale);
            canvas.drawImage(picture, (WIDTH - width) / 2, (HEIGHT - height) / 2, width, height, null);
        });
        canvas.dispose();
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(jpeg)) {
            ImageIO.write(thumbnail, "jpeg", out);
        } catch (IOException e) {
            throw new UncheckedIOException("Writing to memory failed", e);
        }
        return jpeg.toByteArray();
    }

    /** Only so many of its pixels as the thumbnail needs. */
    private static Optional<BufferedImage> read(byte[] file) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                return Optional.empty();
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in, true, true);
                int width = reader.getWidth(0);
                int height = reader.getHeight(0);
                if ((long) width * height > MOST_PIXELS || Math.max(width, height) > 1 << 16) {
                    return Optional.empty();
                }
                int step = Math.max(1, Math.min(width / WIDTH, height / HEIGHT) / 2);
                ImageReadParam some = reader.getDefaultReadParam();
                some.setSourceSubsampling(step, step, 0, 0);
                return Optional.of(reader.read(0, some));
            } finally {
                reader.dispose();
            }
        } catch (IOException | RuntimeException damaged) {
            return Optional.empty();
        }
    }
}
