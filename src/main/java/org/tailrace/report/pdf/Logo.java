package org.tailrace.report.pdf;

import com.lowagie.text.Image;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;

/** A letterhead's picture. It is scaled for print and compressed once, since every bill carries a copy. */
final class Logo {
    private static final float MAX_WIDTH = 130;
    private static final float MAX_HEIGHT = 46;
    private static final float PIXELS_PER_POINT = 300f / 72;

    final float width;
    final float height;
    private final int columns;
    private final int rows;
    private final byte[] deflated;

    private Logo(BufferedImage original) throws IOException {
        float scale = Math.min(MAX_WIDTH / original.getWidth(), MAX_HEIGHT / original.getHeight());
        width = original.getWidth() * scale;
        height = original.getHeight() * scale;
        BufferedImage picture = onWhite(original, 1);
        // By halves, because one large step would drop thin strokes.
        for (float left = scale * PIXELS_PER_POINT; left < 1; left *= 2) {
            picture = onWhite(picture, Math.max(left, 0.5f));
        }
        columns = picture.getWidth();
        rows = picture.getHeight();
        ByteBuffer samples = ByteBuffer.allocate(3 * columns * rows);
        for (int rgb : picture.getRGB(0, 0, columns, rows, null, 0, columns)) {
            samples.put((byte) (rgb >> 16)).putShort((short) rgb);
        }
        var bytes = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(bytes)) {
            out.write(samples.array());
        }
        deflated = bytes.toByteArray();
    }

    /** Empty if the bytes are not a picture. */
    static Optional<Logo> read(byte[] file) {
        try {
            BufferedImage picture = ImageIO.read(new ByteArrayInputStream(file));
            return picture == null ? Optional.empty() : Optional.of(new Logo(picture));
        } catch (IOException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    Image image() {
        Image image = Image.getInstance(columns, rows, 3, 8, deflated);
        image.setDeflated(true);
        return image;
    }

    private static BufferedImage onWhite(BufferedImage picture, float scale) {
        int columns = Math.max(1, Math.round(picture.getWidth() * scale));
        int rows = Math.max(1, Math.round(picture.getHeight() * scale));
        var result = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = result.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(picture, 0, 0, columns, rows, Color.WHITE, null);
        graphics.dispose();
        return result;
    }
}
