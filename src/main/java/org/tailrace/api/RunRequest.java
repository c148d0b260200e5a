package org.tailrace.api;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Typed;

/** What to bill or preview. It is immutable: each {@code with} gives a copy. */
public final class RunRequest {
    private final MonthRange months;
    private final @Nullable Input input;
    private final @Nullable LocalDate issueDate;

    private RunRequest(MonthRange months, @Nullable Input input, @Nullable LocalDate issueDate) {
        this.months = months;
        this.input = input;
        this.issueDate = issueDate;
    }

    /**
     * Asks for one month, on what is stored, and dated today by the office's clock.
     *
     * @param month the month of service
     * @return the request
     */
    public static RunRequest of(YearMonth month) {
        return of(month, month);
    }

    /**
     * Asks for several months, which are billed in order.
     *
     * @param first the earliest month
     * @param last the latest month, which is included
     * @return the request
     */
    public static RunRequest of(YearMonth first, YearMonth last) {
        return new RunRequest(
                TailraceException.translating(
                        () -> Typed.months(Typed.month(first.toString()), Typed.month(last.toString()))),
                null,
                null);
    }

    /**
     * Loads files first, as {@code --input} does. If they are refused, nothing is stored or billed.
     *
     * @param files what to load
     * @return a copy
     */
    public RunRequest withInput(Input files) {
        return new RunRequest(months, files, issueDate);
    }

    /**
     * Dates the documents.
     *
     * @param date from which the days to pay are counted
     * @return a copy
     */
    public RunRequest withIssueDate(LocalDate date) {
        return new RunRequest(months, input, TailraceException.translating(() -> Typed.date(date.toString())));
    }

    Request toJob(Settings settings, LocalDate today) {
        Request request = Request.run(
                months, input == null ? Request.Input.of(List.of(), settings) : input.toJob(settings), today, settings);
        return issueDate == null ? request : request.dated(issueDate);
    }
}
