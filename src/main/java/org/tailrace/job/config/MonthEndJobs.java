package org.tailrace.job.config;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.batch.core.configuration.annotation.StepScope;
import org.springframework.batch.core.configuration.support.ScopeConfiguration;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.builder.SimpleJobBuilder;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.tailrace.export.RatedHours;
import org.tailrace.job.step.AttemptFence;
import org.tailrace.job.step.DraftWriter;
import org.tailrace.job.step.DraftsToIssue;
import org.tailrace.job.step.ExportTasklet;
import org.tailrace.job.step.InvoiceWriter;
import org.tailrace.job.step.LoadTasklet;
import org.tailrace.job.step.PinnedInputs;
import org.tailrace.job.step.PrefetchingProcessor;
import org.tailrace.job.step.ProgressDisplay;
import org.tailrace.job.step.RatingProcessor;
import org.tailrace.job.step.Remaining;
import org.tailrace.job.step.RemainingItemReader;
import org.tailrace.job.step.RenderProcessor;
import org.tailrace.job.step.RunInput;
import org.tailrace.job.step.RunMonth;
import org.tailrace.job.step.SameBillWriter;
import org.tailrace.job.step.SendTasklet;
import org.tailrace.job.step.StepSettings;
import org.tailrace.job.step.TrueUpProcessor;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Account;
import org.tailrace.pools.PoolWork;
import org.tailrace.store.Drafts;
import org.tailrace.store.Pdfs;
import org.tailrace.store.PoolFigures;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;

/**
 * The whole month-end: load, pools, a step for each built-in schedule and one for the defined ones, true-up, issue, render, export, send.
 *
 * <p>The names of jobs and steps are stored, and a restart finds its place by them. There is no skip or retry: a hold is
 * a result, and so is a fault in one account's rules. Any other exception fails the run. Each partition gets a reader and
 * a processor of its own from the step scope.
 */
@Configuration(proxyBeanMethods = false)
@Import({ScopeConfiguration.class, StepFactory.class, Remaining.class})
record MonthEndJobs(
        JobRepository repository,
        StepFactory steps,
        Store store,
        PinnedInputs inputs,
        RunMonth month,
        Remaining remaining,
        StepSettings settings) {
    /** The partitions of a rating step find its name in their execution context. */
    private static final String SCHEDULE = "#{stepExecutionContext['step'] ?: stepName}";

    @Bean
    Job run(
            Step load,
            Step pools,
            @Qualifier("rating") List<Step> rating,
            Step trueUp,
            Step issue,
            Step render,
            Step export,
            Step send) {
        SimpleJobBuilder job = new JobBuilder("run", repository).start(load).next(pools);
        rating.forEach(job::next);
        return job.next(trueUp).next(issue).next(render).next(export).next(send).build();
    }

    @Bean
    Job rebill(Step load, Step pools, Step trueUp, Step issue, Step render, Step export, Step send) {
        return new JobBuilder("rebill", repository)
                .start(load)
                .next(pools)
                .next(trueUp)
                .next(issue)
                .next(render)
                .next(export)
                .next(send)
                .build();
    }

    @Bean
    Step load(RunInput input, AttemptFence fence) {
        return steps.tasklet("load", new LoadTasklet(store, month, input, fence));
    }

    /** Each figure takes a pass over all members, and may rest on those before it. So each is a chunk, on one thread. */
    @Bean
    Step pools() {
        Supplier<PoolWork> work = () -> new PoolWork(store, inputs.snapshot());
        return steps.oneByOne(
                "pools",
                new RemainingItemReader<>(
                        () -> work.get().remaining(month.month()),
                        item -> item.figure().key()),
                item -> work.get().compute(item).orElse(null),
                (Chunk<? extends PoolFigures.Row> rows) ->
                        rows.forEach(new PoolFigures(store, inputs.snapshot())::add));
    }

    @Bean
    List<Step> rating(
            RemainingItemReader<Account> ratingReader, PrefetchingProcessor<Account, Drafts.Part> ratingProcessor) {
        return Catalog.steps().stream()
                .map(step -> steps.partitioned(step, ratingReader, ratingProcessor, new DraftWriter(store, month)))
                .toList();
    }

    @Bean
    Step trueUp(
            RemainingItemReader<TrueUps.Due> trueUpReader,
            PrefetchingProcessor<TrueUps.Due, Drafts.Part> trueUpProcessor) {
        return steps.partitioned(TrueUpProcessor.STEP, trueUpReader, trueUpProcessor, new DraftWriter(store, month));
    }

    /** On one thread, since invoice numbers follow the order of the accounts. */
    @Bean
    Step issue() {
        List<String> drafting = Stream.concat(Catalog.steps().stream(), Stream.of(TrueUpProcessor.STEP))
                .toList();
        InvoiceWriter writer = new InvoiceWriter(
                store, inputs, settings.terms(), new DraftsToIssue(store, month, drafting, settings.chunkSize()));
        return steps.serial(
                "issue",
                new RemainingItemReader<>(remaining::toIssue, Account::customer),
                month.preview() ? writer : new SameBillWriter(writer, store, inputs, settings));
    }

    @Bean
    Step render(RemainingItemReader<String> renderReader, PrefetchingProcessor<String, Pdfs.Pdf> renderProcessor) {
        return steps.partitioned(
                "render", renderReader, renderProcessor, pdfs -> store.pdfs().add(List.copyOf(pdfs.getItems())));
    }

    @Bean
    Step export(AttemptFence fence, ProgressDisplay progress, RatedHours hours) {
        return steps.tasklet("export", new ExportTasklet(store, inputs, month, settings, fence, progress, hours));
    }

    @Bean
    Step send(AttemptFence fence) {
        return steps.tasklet("send", new SendTasklet(month, settings, fence));
    }

    /** A worker's context ends with its one partition, so it keeps none. */
    @Bean
    RatedHours ratedHours(AttemptFence fence) {
        return fence.claim() == null ? new RatedHours(Runtime.getRuntime().maxMemory() / 5) : RatedHours.NONE;
    }

    @Bean
    @StepScope
    RemainingItemReader<Account> ratingReader(@Value(SCHEDULE) String id) {
        return new RemainingItemReader<>(() -> remaining.toRate(id), Account::customer);
    }

    @Bean
    @StepScope
    PrefetchingProcessor<Account, Drafts.Part> ratingProcessor(@Value(SCHEDULE) String id, RatedHours hours) {
        return new RatingProcessor(store, inputs, month.month(), id, hours);
    }

    @Bean
    @StepScope
    RemainingItemReader<TrueUps.Due> trueUpReader() {
        return new RemainingItemReader<>(
                () -> remaining.toTrueUp(settings.oldestTrueUp()),
                due -> due.account().customer());
    }

    @Bean
    @StepScope
    PrefetchingProcessor<TrueUps.Due, Drafts.Part> trueUpProcessor() {
        return new TrueUpProcessor(store, inputs, month, settings.oldestTrueUp());
    }

    @Bean
    @StepScope
    RemainingItemReader<String> renderReader() {
        return new RemainingItemReader<>(remaining::toRender, number -> number);
    }

    @Bean
    @StepScope
    PrefetchingProcessor<String, Pdfs.Pdf> renderProcessor(RatedHours hours) {
        return new RenderProcessor(store, inputs.snapshots(), settings.printer(), hours);
    }
}
