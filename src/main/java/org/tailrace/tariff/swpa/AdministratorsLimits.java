package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.MonthRange;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** P-13A §2.2.3.2 and §4.2.2: how far the Administrator may move the adder and the submission time. */
final class AdministratorsLimits {
    static final RateName ADDER = new RateName("swpa.peaking.adder");
    static final RateName ADJUSTMENT = new RateName("swpa.peaking.adder_adjustment");
    static final RateName MAX_MOVE = new RateName("swpa.peaking.adder_max_move");
    private static final RateName MAX_CHANGES = new RateName("swpa.peaking.adder_max_changes");
    private static final RateName SUBMISSION_TIME = new RateName("swpa.peaking.submission_time");
    private static final RateName EARLIEST = new RateName("swpa.peaking.submission_earliest");
    private static final RateName LATEST = new RateName("swpa.peaking.submission_latest");

    private AdministratorsLimits() {}

    static List<Schedule.Objection> objections(Entry rate, RateBook rates) {
        YearMonth from = rate.months().from();
        Stream<String> reasons = Stream.empty();
        if (rate.text("rate").equals(ADJUSTMENT.name())) {
            // The return to the earlier figure after a row's last month is a change too.
            YearMonth after = rate.months().to().equals(MonthRange.OPEN)
                    ? from
                    : rate.months().to().plusMonths(1);
            reasons = IntStream.of(from.getYear(), after.getYear())
                    .distinct()
                    .boxed()
                    .flatMap(year -> adjustments(rates, rate.text("item"), year).stream());
        } else if (rate.text("rate").equals(SUBMISSION_TIME.name()) && bindsSubmissionTime(rates, from)) {
            reasons = submissionTime(rates, LocalTime.parse(rate.text("value")), from).stream();
        }
        return reasons.map(reason -> new Schedule.Objection("value", reason)).toList();
    }

    /** Each month's adjustment is set against the one that the year opened with, and against the month before. */
    private static Optional<String> adjustments(RateBook rates, String item, int year) {
        YearMonth december = YearMonth.of(year, 12);
        Optional<Rate> maxMove = rates.find(MAX_MOVE, december);
        Optional<Rate> maxChanges = rates.find(MAX_CHANGES, december);
        if (maxMove.isEmpty() || maxChanges.isEmpty()) {
            return Optional.empty();
        }
        BigDecimal opening = adjustment(rates, item, december.minusYears(1));
        BigDecimal previous = opening;
        int changes = 0;
        for (YearMonth month : new MonthRange(december.withMonth(1), december).months()) {
            BigDecimal now = adjustment(rates, item, month);
            BigDecimal move =
                    now.subtract(opening).abs().max(now.subtract(previous).abs());
            if (move.compareTo(maxMove.get().value()) > 0) {
                return Optional.of("the adder adjustment would move by " + Decimals.dollars(move) + "/kWh within "
                        + year + "; P-13A §2.2.3.2 allows " + maxMove.get() + " a year.");
            }
            changes += now.compareTo(previous) == 0 ? 0 : 1;
            previous = now;
        }
        return changes > maxChanges.get().count()
                ? Optional.of("the adder adjustment would change " + changes + " times in " + year
                        + "; P-13A §2.2.3.2 allows " + maxChanges.get() + ".")
                : Optional.empty();
    }

    private static BigDecimal adjustment(RateBook rates, String item, YearMonth month) {
        return rates.find(ADJUSTMENT, item, month)
                .or(() -> rates.find(ADJUSTMENT, month))
                .map(Rate::value)
                .orElse(ZERO);
    }

    private static Optional<String> submissionTime(RateBook rates, LocalTime time, YearMonth from) {
        LocalTime earliest = limit(rates, EARLIEST, from);
        LocalTime latest = limit(rates, LATEST, from);
        return time.isBefore(earliest) || time.isAfter(latest)
                ? Optional.of(
                        "expected a time from " + earliest + " to " + latest + " (P-13A §4.2.2), found " + time + ".")
                : Optional.empty();
    }

    /** §4.2.2 is of P-13A alone: the proposal for its successor moves the time to the morning. */
    private static boolean bindsSubmissionTime(RateBook rates, YearMonth month) {
        return rates.find(HydroPeaking.TERM, month)
                .map(name -> name.is("P-13") || name.is("P-13A"))
                .orElseGet(() -> rates.find(EARLIEST, month).isEmpty());
    }

    /** The limits came with P-13A; a row dated earlier is held to the first ones. */
    private static LocalTime limit(RateBook rates, RateName name, YearMonth month) {
        return LocalTime.parse(rates.rowOrFirst(name, month).value());
    }
}
