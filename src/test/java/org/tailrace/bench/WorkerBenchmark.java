package org.tailrace.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tailrace.store.embedded.EmbeddedServer;

/** Times rating and rendering with the run pinned to one core, and workers to theirs. The server is not pinned. */
record WorkerBenchmark(Checkout today, Stopwatch watch) {
    static final String ALONE = "rating and rendering on one core";
    static final String ONE = "with a worker on the other";
    static final String TWO = "with a worker on each";

    void run(Path input) throws Exception {
        bill(ALONE, input);
        bill(ONE, input, 1);
        bill(TWO, input, 0, 1);
    }

    private void bill(String name, Path input, int... coresOfWorkers) throws Exception {
        today.startAfresh();
        List<Process> workers = new ArrayList<>();
        try (EmbeddedServer server = EmbeddedServer.join(today.data())) {
            EmbeddedServer.Address address = server.address();
            Checkout onServer = today.with(Map.of(
                    "TAILRACE_DB_URL",
                    address.url(),
                    "TAILRACE_DB_USER",
                    address.user(),
                    "TAILRACE_DB_PASSWORD",
                    address.password()));
            onServer.run("load", input);
            try {
                for (int core : coresOfWorkers) {
                    Process worker = onServer.onCore(core).start("worker");
                    workers.add(worker);
                    Checkout.expect(
                            "Waiting for runs",
                            String.valueOf(worker.inputReader().readLine()));
                }
                List<Object> run = new ArrayList<>(List.of("run", "--month", Benchmark.MONTH, "--out", today.out()));
                run.addAll(workers.isEmpty() ? List.of() : List.of("--workers"));
                if (onServer.onCore(0).run(run.toArray()).contains("No worker")) {
                    throw new IllegalStateException("The run did without its workers");
                }
            } finally {
                for (Process worker : workers) {
                    worker.toHandle().destroy();
                    worker.waitFor();
                }
            }
            Map<String, Double> steps = today.steps();
            steps.forEach((step, took) -> watch.add("  " + name + ": " + step, took));
            watch.add(name, steps.get("nfts-13a") + steps.get("render"));
        }
    }
}
