package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Channel;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;

/** Watches a file for values that may stand for no value: -999 among positive readings, and gaps among transactions. */
final class Placeholders {
    private static final Pattern NINES = Pattern.compile("-9{3,}(\\.9+)?");
    private static final BigDecimal FIRST = BigDecimal.valueOf(-999);

    private record Series(String id, HourlyColumn channel) {}

    /** How far a series goes below zero. Among others as low, -999 is a reading like any other. */
    private static final class Depths {
        private BigDecimal ofNines = BigDecimal.ZERO;
        private BigDecimal ofOthers = BigDecimal.ZERO;

        void see(BigDecimal value) {
            if (value.compareTo(ofOthers) < 0 && isOne(value)) {
                ofNines = ofNines.min(value);
            } else {
                ofOthers = ofOthers.min(value);
            }
        }

        boolean ninesStandOut() {
            return ofNines.compareTo(ofOthers.add(ofOthers)) < 0;
        }
    }

    private final InputFile file;
    private final Map<String, Finding> notices = new LinkedHashMap<>();
    private final Map<Finding, Series> ofNines = new HashMap<>();
    private final Map<Series, Depths> depths = new HashMap<>();

    /** By channel, how many more values are positive than negative. */
    private final long[] positive = new long[Channel.values().length];

    private final Map<HourlyColumn, Long> positiveOfDeclared = new HashMap<>();
    private long missing;
    private final IntSummaryStatistics blankParts = new IntSummaryStatistics();

    Placeholders(InputFile file) {
        this.file = file;
    }

    static boolean isOne(BigDecimal value) {
        return value.compareTo(FIRST) <= 0
                && NINES.matcher(Decimals.plain(value)).matches();
    }

    static String cure(String cell) {
        return "If it stands for no value, put `missing = " + cell.replace(",", "") + "` in a profile.";
    }

    /** Counts values that are no placeholders, by the sum of their signs. */
    @SuppressWarnings("EnumOrdinal") // An index that is never stored.
    void count(HourlyColumn channel, int signs) {
        if (channel instanceof Channel builtIn) {
            positive[builtIn.ordinal()] += signs;
        } else {
            positiveOfDeclared.merge(channel, (long) signs, Long::sum);
        }
    }

    /** It needs only a series' lowest values. */
    void seeNegative(BigDecimal value, IdDirectory.Subject subject, HourlyColumn channel) {
        depths.computeIfAbsent(new Series(subject.id(), channel), unused -> new Depths())
                .see(value);
    }

    void see(BigDecimal value, String cell, IdDirectory.Subject subject, HourlyColumn channel, int row) {
        if (value.signum() < 0) {
            seeNegative(value, subject, channel);
        }
        if (!isOne(value)) {
            count(channel, value.signum());
            return;
        }
        String series = channel.column() + " of " + subject.id();
        ofNines.put(
                notices.computeIfAbsent(
                        "nines " + series,
                        unused -> new Finding(
                                contractOf(subject),
                                "placeholder-value",
                                series + " is " + cell + " among positive readings, first in " + file.cite(row)
                                        + ", and was read as a number. " + cure(cell))),
                new Series(subject.id(), channel));
    }

    /** In a complete channel the gap holds the bill. Among transactions it would pass for a zero. */
    void markedMissing(IdDirectory.Subject subject, Quantity quantity, int row) {
        missing++;
        if (quantity.channel().sparse() && (quantity.addsUp() || quantity.isDeclared())) {
            String series = quantity.channel().column() + " of " + subject.id();
            notices.computeIfAbsent(
                    series,
                    unused -> new Finding(
                            contractOf(subject),
                            "missing-transaction",
                            series + " is marked as missing, first in " + file.cite(row)
                                    + ". An hour with no value counts as 0 there: load the value, if there is one."));
        }
    }

    private static String contractOf(IdDirectory.Subject subject) {
        return subject.holder() == Holder.CONTRACT ? subject.id() : "";
    }

    /** Of the columns that are added up, some are blank in this row and some are not. */
    void blankPart(int row) {
        blankParts.accept(row);
    }

    /** Tells the table what was left out. */
    void report(InputTable table) {
        if (missing > 0) {
            table.note("left out " + Decimals.count(missing, "value") + " marked as missing.");
        }
        String cure =
                "If a blank counts as 0, put `blank-part = zero` in the profile; if it is a gap, `blank-part = missing`.";
        if (blankParts.getCount() * 2 > table.rows()) {
            table.fault(
                    blankParts.getMin(),
                    "",
                    "In most rows, only some of the columns that are added up are filled. " + cure);
        } else if (blankParts.getCount() > 0) {
            table.note("left out " + Decimals.count(blankParts.getCount(), "sum") + " with a blank part, first in row "
                    + blankParts.getMin() + ". " + cure);
        }
    }

    List<Finding> notices() {
        return notices.values().stream()
                .filter(notice -> !ofNines.containsKey(notice) || isOdd(ofNines.get(notice)))
                .toList();
    }

    @SuppressWarnings("EnumOrdinal")
    private boolean isOdd(Series series) {
        long lead = series.channel() instanceof Channel builtIn
                ? positive[builtIn.ordinal()]
                : positiveOfDeclared.getOrDefault(series.channel(), 0L);
        return lead >= 0 && requireNonNull(depths.get(series)).ninesStandOut();
    }
}
