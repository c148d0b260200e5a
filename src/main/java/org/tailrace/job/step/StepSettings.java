package org.tailrace.job.step;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.tailrace.ledger.Issuer;
import org.tailrace.report.bill.BillPrinter;

/**
 * What a run's request and settings mean for the steps of one month.
 *
 * @param firstMonth the first that was asked for, which also carries the notices of the loads
 * @param oldestTrueUp the earliest month whose differences are billed, rather than only pointed out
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
        List<String> doubtfulDates) {}
