package org.tailrace.intake.file.meter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** One record of an MDEF file, numbered from 1. */
record MdefRecord(int number, ByteBuffer bytes) {
    static final int LENGTH = 216;

    int code() {
        return word(2);
    }

    int word(int offset) {
        return Short.toUnsignedInt(bytes.getShort(offset));
    }

    String text(int offset, int length) {
        return new String(slice(offset, length), ISO_8859_1).replace('\0', ' ').strip();
    }

    byte[] slice(int offset, int length) {
        byte[] slice = new byte[length];
        bytes.get(offset, slice);
        return slice;
    }

    /** Whose record it is. */
    String recorder() {
        return text(4, 20);
    }

    BadMeterFile damaged(String what) {
        return new BadMeterFile(number, what + ", so the MDEF file is damaged or cut short. Export it again.");
    }

    BadMeterFile unknown(String what) {
        return new BadMeterFile(
                number, what + ", which is not among the forms of MDEF that are read. Export it as CSV.");
    }
}
