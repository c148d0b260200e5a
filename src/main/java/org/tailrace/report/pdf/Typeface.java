package org.tailrace.report.pdf;

import com.lowagie.text.pdf.BaseFont;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.tailrace.model.Packaged;

/** A weight of Roboto, parsed once and shared by all threads. */
final class Typeface {
    static final Typeface REGULAR = new Typeface("Regular");
    static final Typeface MEDIUM = new Typeface("Medium");

    /** What pages call the stock font. */
    final String name;

    final FontSubset stock;

    /** For the other characters. A document embeds those that it uses. */
    final BaseFont whole;

    private Typeface(String weight) {
        byte[] file = Packaged.bytes("/com/formdev/flatlaf/fonts/roboto/Roboto-" + weight + ".ttf");
        name = weight.substring(0, 1);
        whole = parse(file).orElseThrow();
        try {
            stock = new FontSubset(file, new NoChance(16));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty if the bytes are not a font that may be embedded. */
    static Optional<BaseFont> parse(byte[] file) {
        try {
            BaseFont font = BaseFont.createFont("font.ttf", BaseFont.IDENTITY_H, true, false, file, null);
            font.setSecureRandom(new NoChance(0));
            return Optional.of(font);
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    /** OpenPDF names a font's subset at random, and the same bill must give the same bytes. 0 gives AAAAAA, 16 BBBBBB. */
    private static final class NoChance extends SecureRandom {
        private static final long serialVersionUID = 1L;

        private final int always;

        NoChance(int always) {
            this.always = always;
        }

        @Override
        public void nextBytes(byte[] bytes) {
            Arrays.fill(bytes, (byte) always);
        }
    }
}
