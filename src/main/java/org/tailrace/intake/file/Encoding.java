package org.tailrace.intake.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import org.apache.commons.io.input.ReaderInputStream;

/** Tells how a text file is encoded. */
final class Encoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final byte NO_BREAK_SPACE = (byte) 0xA0;
    private static final int LONGEST_RUN = 3;
    static final int SAMPLE = 1 << 18;

    private Encoding() {}

    /** Starts after the byte-order mark. */
    static BufferedReader open(Source source, Charset charset) throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(Files.newInputStream(source.path()), charset));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    /** Whether ASCII is written as itself, and is no part of any other character. */
    static boolean extendsAscii(Charset charset) {
        return charset.equals(UTF_8) || charset.equals(WINDOWS);
    }

    static InputStream inUtf8(Source source, Charset charset) throws IOException {
        return ReaderInputStream.builder()
                .setReader(open(source, charset))
                .setCharset(UTF_8)
                .get();
    }

    /** Judges by the start of the file. A verdict of UTF-8 may not hold for the rest. */
    static Charset ofStart(Source source) {
        return ofStart(source.firstBytes(SAMPLE));
    }

    /** The same, from its first {@link #SAMPLE} bytes. */
    static Charset ofStart(byte[] start) {
        if (Source.startsWith(start, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        }
        if (Source.startsWith(start, 0xFF, 0xFE, 0, 0) || Source.startsWith(start, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (isAsciiText(start)) {
            return UTF_8;
        }
        int[] zeros = new int[2];
        for (int at = 0; at < start.length; at++) {
            zeros[at & 1] += start[at] == 0 ? 1 : 0;
        }
        if (Source.startsWith(start, 0xFF, 0xFE) || (zeros[1] > start.length / 4 && zeros[0] < zeros[1] / 4)) {
            return UTF_16LE;
        }
        if (Source.startsWith(start, 0xFE, 0xFF) || (zeros[0] > start.length / 4 && zeros[1] < zeros[0] / 4)) {
            return UTF_16BE;
        }
        boolean whole = start.length < SAMPLE;
        return UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), whole)
                        .isError()
                ? WINDOWS
                : UTF_8;
    }

    private static boolean isAsciiText(byte[] bytes) {
        for (byte each : bytes) {
            if (each <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Text that is not UTF-8 throughout, and does not say that it is, comes from Windows. */
    static Charset ofWhole(Source source) {
        Charset charset = ofStart(source);
        if (charset.equals(WINDOWS)) {
            return windowsIfLikely(source);
        }
        if (!charset.equals(UTF_8) || Source.startsWith(source.firstBytes(3), 0xEF, 0xBB, 0xBF)) {
            return charset;
        }
        try (Reader text = new InputStreamReader(Files.newInputStream(source.path()), UTF_8.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return windowsIfLikely(source);
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    /** Western text has no run of accented letters, and no letter in UTF-8's form. */
    private static Charset windowsIfLikely(Source source) {
        try (InputStream bytes = Files.newInputStream(source.path())) {
            byte[] buffer = new byte[1 << 16];
            int row = 1;
            int run = 0;
            byte previous = 0;
            for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                for (int at = 0; at < count; at++) {
                    byte next = buffer[at];
                    row += next == '\n' ? 1 : 0;
                    run = next < 0 && next != NO_BREAK_SPACE ? run + 1 : 0;
                    if (run > LONGEST_RUN || (previous == (byte) 0xC3 && next < (byte) 0xC0)) {
                        throw new Unreadable(
                                row,
                                "Its text is neither UTF-8 nor Windows-1252 throughout. Save it as UTF-8, or give --encoding.");
                    }
                    previous = next;
                }
            }
            return WINDOWS;
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }
}
