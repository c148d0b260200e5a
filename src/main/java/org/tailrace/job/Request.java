package org.tailrace.job;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.Intake;
import org.tailrace.job.step.RunInput;
import org.tailrace.ledger.Consent;
import org.tailrace.loading.InputLoader;
import org.tailrace.loading.Submission;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.policy.DateChecks;
import org.tailrace.policy.OfficeClock;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.report.Output;
import org.tailrace.report.pdf.Templates;
import org.tailrace.store.Json;
import org.tailrace.store.Runs;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/**
 * What a run was asked to do. It is stored with the run, so that a restart or a worker needs nothing else.
 *
 * @param customer the one customer to rebill, or empty
 * @param input what to load first
 * @param workers whether to hand rating and rendering to {@code tailrace worker} processes
 * @param voidedMonths earlier months whose voided invoices it bills afresh first
 * @param dateGiven whether the issue date was asked for, rather than today's by default
 * @param consent the only documents that it may issue, if a person has said which
 */
public record Request(
        Kind kind,
        MonthRange months,
        String customer,
        Input input,
        LocalDate issueDate,
        Settings settings,
        Templates templates,
        boolean workers,
        List<YearMonth> voidedMonths,
        boolean dateGiven,
        @Nullable Consent consent) {
    public Request(
            Kind kind,
            MonthRange months,
            String customer,
            Input input,
            LocalDate issueDate,
            Settings settings,
            Templates templates,
            boolean workers,
            List<YearMonth> voidedMonths) {
        this(kind, months, customer, input, issueDate, settings, templates, workers, voidedMonths, false, null);
    }

    /** The command. */
    public enum Kind {
        RUN,
        REBILL,
        APPROVE;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Files to load, by absolute path, and how to read them.
     *
     * @param estimate whether to fill gaps in the months being billed
     */
    public record Input(
            List<String> paths, @Nullable String profile, Map<String, String> hints, boolean estimate, String reason) {
        public static final Input NONE = of(List.of());

        /** The requests of format 7 have no reason. */
        public Input {
            reason = Objects.requireNonNullElse(reason, "");
        }

        public Input(List<String> paths, @Nullable String profile, Map<String, String> hints, boolean estimate) {
            this(paths, profile, hints, estimate, "");
        }

        public static Input of(List<Path> paths) {
            return new Input(
                    paths.stream()
                            .map(path -> path.toAbsolutePath().normalize().toString())
                            .toList(),
                    null,
                    Map.of(),
                    false);
        }

        /** Read with the job's {@code profile}, and estimated if the job says so. */
        public static Input of(List<Path> paths, Settings settings) {
            return new Input(
                    of(paths).paths,
                    settings.folder("profile")
                            .map(file -> file.toAbsolutePath().normalize().toString())
                            .orElse(null),
                    Map.of(),
                    settings.estimate());
        }

        @Internal
        public Submission submission() {
            Intake.Options options = new Intake.Options(profile == null ? null : Path.of(profile), hints);
            return new Submission(paths.stream().map(Path::of).toList(), options, estimate, reason);
        }
    }

    public static Request run(MonthRange months, Input input, LocalDate issueDate, Settings settings) {
        return of(Kind.RUN, months, "", input, issueDate, settings);
    }

    public static Request rebill(MonthRange months, String customer, LocalDate issueDate, Settings settings) {
        return of(Kind.REBILL, months, customer, Input.NONE, issueDate, settings);
    }

    @Internal
    public static Request approve(YearMonth month, Consent consent, LocalDate issueDate, Settings settings) {
        return of(Kind.APPROVE, MonthRange.of(month), "", Input.NONE, issueDate, settings)
                .withConsent(consent);
    }

    private static Request of(
            Kind kind, MonthRange months, String customer, Input input, LocalDate issueDate, Settings settings) {
        Templates templates = settings.output().templates().get();
        Settings anchored = settings;
        for (String name : List.of("out", "mail.folder", "mail.password-file", "mail.trust")) {
            Optional<Path> path = settings.folder(name);
            anchored = path.isEmpty()
                    ? anchored
                    : anchored.with(
                            name, path.get().toAbsolutePath().normalize().toString());
        }
        return new Request(kind, months, customer, input, issueDate, anchored, templates, false, List.of());
    }

    public static Request of(Runs.Run run) {
        return Json.read(run.request(), Request.class);
    }

    public Request withWorkers(boolean remote) {
        return new Request(
                kind,
                months,
                customer,
                input,
                issueDate,
                settings,
                templates,
                remote,
                voidedMonths,
                dateGiven,
                consent);
    }

    /** With the issue date that a person has asked for. */
    public Request dated(LocalDate date) {
        return new Request(
                kind, months, customer, input, date, settings, templates, workers, voidedMonths, true, consent);
    }

    @Internal
    public Request withConsent(Consent given) {
        return new Request(
                kind, months, customer, input, issueDate, settings, templates, workers, voidedMonths, dateGiven, given);
    }

    public Request writingTo(Path out) {
        Settings moved = settings.with("out", out.toAbsolutePath().normalize().toString());
        return new Request(
                kind, months, customer, input, issueDate, moved, templates, workers, voidedMonths, dateGiven, consent);
    }

    /** Takes in the earlier months that a void has left unbilled. */
    Request withVoided(Store store) {
        Policy policy = new Policies(store).current();
        List<YearMonth> voided = store.settlements().voided().stream()
                .map(Settlements.Settlement::month)
                .filter(month -> kind == Kind.RUN && month.isBefore(months.from()) && !policy.isHistory(month))
                .distinct()
                .sorted()
                .toList();
        return new Request(
                kind, months, customer, input, issueDate, settings, templates, workers, voided, dateGiven, consent);
    }

    RunInput toLoad(Store store, String who, Snapshots snapshots, Progress progress) {
        List<YearMonth> toEstimate = input.estimate() ? allMonths() : List.of();
        return new RunInput(
                new InputLoader(store, who, input.reason()),
                input.submission(),
                toEstimate,
                settings::requireKnown,
                snapshots,
                progress);
    }

    Request asRebill() {
        return new Request(
                Kind.REBILL, months, customer, Input.NONE, issueDate, settings, templates, workers, List.of());
    }

    /** With the templates that it began with. */
    @Internal
    public Output output() {
        return new Output(settings.out(), settings.csvBom(), () -> templates, settings.sample());
    }

    public List<YearMonth> allMonths() {
        return Stream.concat(voidedMonths.stream(), months.months().stream()).toList();
    }

    /** {@code run --month 2021-03}. Two requests that read alike are the same command. */
    public String command() {
        return kind.id() + " --month " + months + (customer.isEmpty() ? "" : " --customer " + customer);
    }

    /** Refuses it if the office's rules forbid its months or its date. */
    void requireAllowed(Store store) {
        Policy policy = new Policies(store).current();
        if (kind != Kind.REBILL && policy.isHistory(months.from())) {
            throw new Refusal(
                    months.from() + " is before the office's first month, " + policy.get(Policy.Rule.FIRST_MONTH)
                            + ", so it is history and is not billed here. Nothing was stored. `tailrace policy first-month` changes that.");
        }
        DateChecks.enforce(
                policy, OfficeClock.of(store, settings.clock()).dates().of(months, issueDate));
    }
}
