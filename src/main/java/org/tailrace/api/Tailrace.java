package org.tailrace.api;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Supplier;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Preview;
import org.tailrace.job.Progress;
import org.tailrace.job.Result;
import org.tailrace.job.Settings;
import org.tailrace.loading.Submission;
import org.tailrace.model.Reasons;
import org.tailrace.office.Office;

/**
 * An open store. Each method does what the command of its name does, under the same policies, lock and audit record.
 *
 * <pre>{@code
 * try (Tailrace tailrace = Tailrace.store(Path.of("billing")).out(Path.of("out")).open()) {
 *     tailrace.load(Input.of(Path.of("march")));
 *     RunResult result = tailrace.run(RunRequest.of(YearMonth.of(2021, 3)));
 * }
 * }</pre>
 *
 * <p>A method throws {@link RefusedException} for wrong input, and {@link FailedException} for work that may succeed
 * later. An invoice that is held is neither: it is part of the result. No argument may be null. Threads may share one
 * {@code Tailrace}, but only one run or preview works on a store at a time: a second waits for a moment, and then fails.
 */
public final class Tailrace implements AutoCloseable {
    private final Office office;
    private volatile boolean closed;

    Tailrace(Office office) {
        this.office = office;
    }

    /**
     * Begins to describe a store.
     *
     * @param folder holds the embedded PostgreSQL and the logs of runs, as {@code --data} does
     * @return the description, which {@link TailraceBuilder#open} opens
     */
    public static TailraceBuilder store(Path folder) {
        return new TailraceBuilder(requireNonNull(folder, "folder"));
    }

    /**
     * Checks files and stores them, all or nothing. Files that were loaded before are skipped.
     *
     * @param input the files, and how to read them
     * @return what was stored
     */
    public LoadResult load(Input input) {
        requireNonNull(input, "input");
        return guarded(() -> Results.of(office.loading().load(submissionOf(input))));
    }

    /**
     * Does all that {@link #load} does, and takes it back.
     *
     * @param input the files, and how to read them
     * @return what would be stored
     */
    public LoadResult check(Input input) {
        requireNonNull(input, "input");
        return guarded(() -> Results.of(office.loading().check(submissionOf(input))));
    }

    /**
     * Withdraws a load. It stays on record, and true-ups follow.
     *
     * @param load its number
     * @param reason why, which customers read on a true-up; may be empty
     * @return what follows from it, in sentences
     */
    public List<String> unload(int load, String reason) {
        requireNonNull(reason, "reason");
        return guarded(() ->
                office.loading().withdraw(load, Reasons.optional(reason), false).effects());
    }

    /**
     * Works out what {@link #run} would issue, and stores nothing, not even the request's input. The drafts' PDFs and CSV
     * files go to the folder {@code preview} of the output. The policy {@code approval} keeps no draft back here.
     *
     * @param request the months, and what to load first
     * @return the drafts and the holds
     */
    public PreviewResult preview(RunRequest request) {
        requireNonNull(request, "request");
        return guarded(() -> {
            Settings settings = office.settings()
                    .with("out", office.settings().out().resolve("preview").toString());
            StringWriter notes = new StringWriter();
            Preview preview = monthEnd(notes).preview(request.toJob(settings, office.today()), office.who());
            return Results.of(preview, notes.toString().lines().toList());
        });
    }

    /**
     * Bills months: issues their invoices, and writes their files. Running a month again issues only what was held before.
     * If an earlier run was cut off, it is finished first, and what it issues is in the result too.
     *
     * @param request the months, and what to load first
     * @return what this call issued, and what is held
     */
    public RunResult run(RunRequest request) {
        requireNonNull(request, "request");
        return guarded(() -> {
            StringWriter notes = new StringWriter();
            List<Result> runs = monthEnd(notes).run(request.toJob(office.settings(), office.today()), office.who());
            return Results.of(runs, notes.toString().lines().toList());
        });
    }

    /**
     * Lists a month's documents, credit notes and the invoices that they reverse included.
     *
     * @param month the month that they bill
     * @return by provider, and then by number
     */
    public List<InvoiceSummary> invoices(YearMonth month) {
        requireNonNull(month, "month");
        return guarded(() ->
                office.documents().ofMonth(month).stream().map(Results::of).toList());
    }

    /**
     * Reads one document whole.
     *
     * @param number such as {@code SWPA-000042}
     * @return its lines, each with its working
     */
    public InvoiceDetail invoice(String number) {
        requireNonNull(number, "number");
        return guarded(() -> Results.of(office.documents().get(number)));
    }

    /**
     * Reads a document's PDF.
     *
     * @param number such as {@code SWPA-000042}
     * @return the bytes that it was issued with
     */
    public byte[] pdf(String number) {
        requireNonNull(number, "number");
        return guarded(() -> office.documents().pdf(number));
    }

    /**
     * Lists what an analyst should know of a month, such as a suspect reading, or an input that no rule read.
     *
     * @param month the month that was run
     * @return the rows of its {@code notices.csv}
     */
    public List<Finding> notices(YearMonth month) {
        requireNonNull(month, "month");
        return guarded(() -> Results.findings(office.months().notices(month)));
    }

    /**
     * Computes every issued document again, and checks numbers, totals, the journal and the PDFs.
     *
     * @return what was checked, and each fault
     */
    public Verification verify() {
        return guarded(() -> Results.of(office.documents().verify(List.of())));
    }

    /** Closes the store. The embedded PostgreSQL stops, unless another process is using it. Any later call throws {@link IllegalStateException}. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            office.close();
        }
    }

    private MonthEnd monthEnd(StringWriter notes) {
        return office.telling(new Progress(new PrintWriter(notes), false)).monthEnd();
    }

    private Submission submissionOf(Input input) {
        return input.toJob(office.settings()).submission();
    }

    private <T> T guarded(Supplier<T> work) {
        if (closed) {
            throw new IllegalStateException("The store has been closed.");
        }
        return TailraceException.translating(work);
    }
}
