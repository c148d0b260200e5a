package org.tailrace.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which of an account's inputs for a month its rules read. Each is known by a name such as {@code kvarh of P-1}.
 *
 * @param read what a schedule read, where another of the account's schedules may list it as unread
 * @param unread the notice for each thing that was loaded and not read
 */
public record InputUse(Set<String> read, Map<String, Finding> unread) {
    public static final String UNUSED = "unused-input";
    public static final InputUse NONE = new InputUse(Set.of(), Map.of());

    /** Of two schedules together: what either has read is used. */
    InputUse and(InputUse other) {
        Set<String> either = new TreeSet<>(read);
        either.addAll(other.read);
        Map<String, Finding> neither = new LinkedHashMap<>(unread);
        other.unread.forEach(neither::putIfAbsent);
        neither.keySet().removeAll(either);
        return new InputUse(either, neither);
    }
}
