package org.tailrace.job.step;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.delivery.Mailer;
import org.tailrace.ledger.Issuer;
import org.tailrace.report.bill.BillPrinter;

/**
 * What a run's request and settings mean for the steps of one month.
 *
 * @param firstMonth the first that was asked for, which also carries the notices of the loads
 * @param oldestTrueUp the earliest month whose differences are billed, rather than only pointed out
 * @param mailer null unless the run ends by sending what it has issued
 * @param doubtfulDates what is unlikely about the month or the issue date
 */
public record StepSettings(
        int chunkSize,
        int threads,
        YearMonth firstMonth,
        YearMonth oldestTrueUp,
        Issuer.Terms terms,
        BillPrinter printer,
        Path out,
        boolean csvBom,
        @Nullable Mailer mailer,
        List<String> doubtfulDates) {}
