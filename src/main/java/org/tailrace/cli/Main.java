package org.tailrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tailrace.cli.terminal.Converters;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Tailrace;
import org.tailrace.job.Causes;
import org.tailrace.job.RunLog;
import org.tailrace.job.Warming;
import org.tailrace.model.Failure;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import picocli.CommandLine;

/** The program's entry. It turns every ending, a signal included, into a message and an exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Instant began = Instant.now();
        System.setProperty("java.util.logging.manager", RunLog.Lasting.class.getName());
        // Scaling a logo would otherwise connect to whatever DISPLAY names.
        System.setProperty("java.awt.headless", "true");
        RunLog.silenceConsole();
        Locale.setDefault(Locale.US);
        // A run must write down its request before all else, and Jackson takes as long to start as the options to read.
        if (List.of(arguments).contains("run")) {
            Warming.json();
        }
        Signals signals = Signals.watch();
        int code = Exit.FAILED;
        try {
            code = run(arguments, System.getenv(), writer(System.out), writer(System.err), began);
        } finally {
            signals.commandEnded(code);
        }
        System.exit(code);
    }

    /** Runs one command line, and gives its exit code. */
    public static int run(String[] arguments, Map<String, String> environment, PrintWriter out, PrintWriter err) {
        return run(arguments, environment, out, err, Instant.now());
    }

    /** {@code began} is when the command was given. */
    static int run(
            String[] arguments, Map<String, String> environment, PrintWriter out, PrintWriter err, Instant began) {
        Tailrace tailrace = new Tailrace(environment, out, err, began);
        CommandLine top = Commands.addTo(new CommandLine(tailrace), List.of(arguments));
        try {
            int code = execute(top, arguments, tailrace, environment);
            out.flush();
            MetricsReport.after(top.getParseResult(), code, tailrace);
            return code;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int execute(
            CommandLine top, String[] arguments, Tailrace tailrace, Map<String, String> environment) {
        try (tailrace) {
            return top.setOut(tailrace.out())
                    .setErr(tailrace.err())
                    .setExpandAtFiles(false)
                    .setUsageHelpWidth(100)
                    .registerConverter(MonthRange.class, Converters::months)
                    .registerConverter(YearMonth.class, Converters::month)
                    .registerConverter(LocalDate.class, Converters::date)
                    .setExecutionStrategy(parsed -> execute(parsed, tailrace))
                    .setParameterExceptionHandler((wrong, unused) -> wrongUsage(wrong, tailrace.err()))
                    .setExecutionExceptionHandler((thrown, command, parsed) -> failed(thrown, tailrace, environment))
                    .execute(arguments);
        } catch (OutOfMemoryError | RuntimeException e) {
            return failed(e, tailrace, environment);
        }
    }

    private static int execute(CommandLine.ParseResult parsed, Tailrace tailrace) {
        try {
            Converters.resolvePrevious(parsed, tailrace::previousMonth);
        } catch (RuntimeException e) {
            throw new CommandLine.ExecutionException(
                    parsed.commandSpec().commandLine(), String.valueOf(e.getMessage()), e);
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static int wrongUsage(CommandLine.ParameterException wrong, PrintWriter err) {
        String.valueOf(wrong.getMessage()).lines().forEach(err::println);
        CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
        err.println("See `" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return Exit.REFUSED;
    }

    private static int failed(Throwable thrown, Tailrace tailrace, Map<String, String> environment) {
        tailrace.out().flush();
        (thrown instanceof Failure ? String.valueOf(thrown.getMessage()) : Causes.describe(thrown))
                .lines()
                .forEach(tailrace.progress()::note);
        if (environment.containsKey("TAILRACE_DEBUG")) {
            thrown.printStackTrace(tailrace.err());
        }
        return thrown instanceof Refusal ? Exit.REFUSED : Exit.FAILED;
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)));
    }
}
