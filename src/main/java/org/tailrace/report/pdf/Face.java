package org.tailrace.report.pdf;

import com.lowagie.text.pdf.BaseFont;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;

/** One TrueType font, parsed once and shared by all threads. */
final class Face {
    static final Face REGULAR = roboto("Regular");
    static final Face MEDIUM = roboto("Medium");

    final BaseFont font;

    private Face(byte[] file) throws IOException {
        font = BaseFont.createFont("font.ttf", BaseFont.IDENTITY_H, true, false, file, null);
        font.setSecureRandom(new NoChance());
    }

    /** Empty if the bytes are not a font that may be embedded. */
    static Optional<Face> read(byte[] file) {
        try {
            return Optional.of(new Face(file));
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    boolean has(int character) {
        return font.charExists(character);
    }

    /** In thousandths of the type size. */
    int width(int character) {
        return font.getWidth(character);
    }

    private static Face roboto(String weight) {
        return read(Templates.resource("/com/formdev/flatlaf/fonts/roboto/Roboto-" + weight + ".ttf"))
                .orElseThrow();
    }

    /** OpenPDF names a font's subset at random, and the same bill must give the same bytes. */
    private static final class NoChance extends SecureRandom {
        private static final long serialVersionUID = 1L;

        @Override
        public void nextBytes(byte[] bytes) {
            Arrays.fill(bytes, (byte) 0);
        }
    }
}
