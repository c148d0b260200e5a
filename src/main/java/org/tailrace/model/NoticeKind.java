package org.tailrace.model;

import static java.util.Comparator.comparing;

import java.util.Comparator;
import java.util.List;

/**
 * The notices of one code, summed up.
 *
 * @param customers how many have one; those of no customer count for none
 * @param example the reason of one of them
 */
public record NoticeKind(String code, int notices, int customers, String example) {
    /** These record that a tariff was applied as it is written. Any other asks someone to check or supply something. */
    @Internal
    public static final List<String> ROUTINE =
            List.of("balance-forfeited", "losses-carried", "negative-price", "surplus-forfeited");

    /** Those that need a person first, and the rare before the common, which would hide them. */
    @Internal
    public static final Comparator<NoticeKind> BY_URGENCY = comparing((NoticeKind kind) -> !kind.needsPerson())
            .thenComparing(NoticeKind::notices)
            .thenComparing(NoticeKind::code);

    public boolean needsPerson() {
        return !ROUTINE.contains(code);
    }
}
