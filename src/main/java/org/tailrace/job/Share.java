package org.tailrace.job;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One partition's part of a stage's items. Its step's name says which, so a restart needs no saved context. */
record Share(int index, int count) {
    private static final Pattern NAME = Pattern.compile(":(\\d+)/(\\d+)");

    /** A step that is no partition has everything. */
    static Share ofStep(String stepName) {
        Matcher name = NAME.matcher(stepName);
        return name.find()
                ? new Share(Integer.parseInt(name.group(1)) - 1, Integer.parseInt(name.group(2)))
                : new Share(0, 1);
    }

    /** Each attempt shares out anew what remains, so its partitions have names of their own. */
    String name(int attempt) {
        return (index + 1) + "/" + count + (attempt > 1 ? " of attempt " + attempt : "");
    }

    /** Ids often differ only by a counter, so the hash is stirred before it is divided. */
    boolean includes(String key) {
        return (int) ((Integer.toUnsignedLong(key.hashCode() * 0x9E3779B9) * count) >>> 32) == index;
    }
}
