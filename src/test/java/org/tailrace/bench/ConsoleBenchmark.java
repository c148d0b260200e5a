package org.tailrace.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailrace.web.Visitor;

/** Approves drafts one at a time in a console that has just been started, while a whole month of them waits. */
record ConsoleBenchmark(Checkout today, Stopwatch watch) {
    private static final int APPROVALS = 9;
    private static final String PASSWORD = "the benchmark's own";
    private static final Pattern ADDRESS = Pattern.compile("console is at http://[^:]+:(\\d+)/");
    private static final Pattern DRAFT = Pattern.compile("name=\"draft\" value=\"([^\"]+)\"");

    void run(Path input) throws Exception {
        today.startAfresh();
        today.run("policy", "approval", "all");
        watch.time(
                "drafting the month",
                () -> Checkout.printedBy(
                        today.start("run", "--month", Benchmark.MONTH, "--input", input, "--out", today.out()), 3));
        Process adding = today.start("user", "add", "approver", "--role", "approver");
        try (OutputStream typed = adding.getOutputStream()) {
            typed.write((PASSWORD + "\n").getBytes(UTF_8));
        }
        Checkout.printedBy(adding, 0);

        Process console = today.start("serve", "--port", 0, "--out", today.out());
        try {
            approve(new Visitor(console.inputReader()
                    .lines()
                    .flatMap(line -> ADDRESS.matcher(line).results())
                    .map(found -> Integer.valueOf(found.group(1)))
                    .findFirst()
                    .orElseThrow()));
        } finally {
            console.toHandle().destroy();
            console.waitFor();
        }
    }

    /** Each is timed from the click that confirms it to the page that follows. */
    private void approve(Visitor approver) throws Exception {
        approver.signIn("approver", PASSWORD);
        String page = approver.open("/drafts");
        for (int count = 0; count < APPROVALS; count++) {
            Matcher draft = DRAFT.matcher(page);
            String number = draft.results().findFirst().orElseThrow().group(1);
            String month = Benchmark.MONTH.toString();
            approver.post("/approve", "month", month, "draft", number).is(200);
            page = watch.time(
                    count == 0 ? "the first approval" : "an approval",
                    () -> approver.open(approver.post("/approve", "month", month, "draft", number, "confirmed", "true")
                            .is(302)
                            .header("Location")));
            Checkout.expect("Issued 1 document", page);
        }
    }
}
