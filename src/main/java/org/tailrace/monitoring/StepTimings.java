package org.tailrace.monitoring;

import static java.util.Objects.requireNonNull;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The time that this process has spent in each step, from Spring Batch's observations. */
public final class StepTimings implements ObservationHandler<Observation.Context> {
    private static final String STEP = "spring.batch.step";

    private final Map<String, BigDecimal> seconds = new ConcurrentHashMap<>();
    private final Map<String, Integer> executions = new ConcurrentHashMap<>();

    /** For the job to report to. It does not observe single items, which would cost time and tell little. */
    public ObservationRegistry registry() {
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig()
                .observationPredicate((name, context) -> name.equals(STEP))
                .observationHandler(this);
        return registry;
    }

    @Override
    public boolean supportsContext(Observation.Context context) {
        return true;
    }

    @Override
    public void onStart(Observation.Context context) {
        context.put(this, System.nanoTime());
    }

    /** A partition, such as {@code render:1/2}, is within its step's time. */
    @Override
    public void onStop(Observation.Context context) {
        String step = requireNonNull(context.getLowCardinalityKeyValue(STEP + ".name"))
                .getValue();
        if (!step.contains(":")) {
            long began = context.getRequired(this);
            seconds.merge(step, BigDecimal.valueOf((System.nanoTime() - began) / 1_000_000, 3), BigDecimal::add);
            executions.merge(step, 1, Integer::sum);
        }
    }

    /** Nothing, until a step has ended. */
    @Override
    public String toString() {
        return executions.isEmpty()
                ? ""
                : new Gauges()
                        .add(
                                "observed_step_seconds_total",
                                "The time that this process has spent in each step.",
                                "step",
                                seconds)
                        .add(
                                "observed_step_executions_total",
                                "How often this process has executed each step.",
                                "step",
                                executions)
                        .toString();
    }
}
