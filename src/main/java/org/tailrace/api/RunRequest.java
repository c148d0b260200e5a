package org.tailrace.api;

import static java.util.Objects.requireNonNull;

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
        String from = requireNonNull(first, "first").toString();
        String to = requireNonNull(last, "last").toString();
        return new RunRequest(
                TailraceException.translating(() -> Typed.months(Typed.month(from), Typed.month(to))), null, null);
    }

    /**
     * Loads files first, as {@code --input} does. If they are refused, nothing is stored or billed.
     *
     * @param files all that is to be loaded
     * @return a copy
     * @throws RefusedException if the request has an input already
     */
    public RunRequest withInput(Input files) {
        if (input != null) {
            throw new RefusedException(
                    "A run takes one input. Name all its files in one Input.of, or load the others first.", null);
        }
        return new RunRequest(months, requireNonNull(files, "files"), issueDate);
    }

    /**
     * Dates the documents. A resumed run that has issued some keeps their date, and says so in {@link RunResult#notes}.
     *
     * @param date from which the days to pay are counted
     * @return a copy
     */
    public RunRequest withIssueDate(LocalDate date) {
        String day = requireNonNull(date, "date").toString();
        return new RunRequest(months, input, TailraceException.translating(() -> Typed.date(day)));
    }

    Request toJob(Settings settings, LocalDate today) {
        Request request = Request.run(
                months, input == null ? Request.Input.of(List.of(), settings) : input.toJob(settings), today, settings);
        return issueDate == null ? request : request.dated(issueDate);
    }
}
