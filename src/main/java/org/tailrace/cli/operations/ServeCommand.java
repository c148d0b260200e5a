package org.tailrace.cli.operations;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.job.Progress;
import org.tailrace.job.RunLog;
import org.tailrace.job.Settings;
import org.tailrace.job.Stop;
import org.tailrace.job.Warming;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.web.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Serve the web console and its JSON API, until stopped.",
        footer = {
            "%nNobody can sign in until `tailrace user add` has made a user.",
            "%nExamples:",
            "  tailrace serve",
            "  tailrace serve --port 9000 --job nightly"
        })
public final class ServeCommand extends Subcommand implements Callable<Integer> {
    private static final int LAST_PORT = 65_535;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Default: 127.0.0.1, this machine only.")
    private String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. 0 takes any free port.")
    private int port = 8080;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where runs from the console write each month's folder. Default: out.")
    private @Nullable Path out;

    @Override
    public Integer call() throws InterruptedException {
        InetSocketAddress address = address();
        Settings settings = tailrace.settings(out);
        Progress progress = tailrace.progress();
        Office office = tailrace.office(settings);
        Path logFile = RunLog.file(office.location(), settings, "serve");
        RunLog log = RunLog.open(logFile, progress);
        try (log;
                Console console = Console.start(office, address)) {
            if (!address.getAddress().isLoopbackAddress()) {
                progress.note(
                        "Warning: other machines can reach the console, and it speaks plain HTTP, so passwords and bills"
                                + " cross the network unencrypted. Put a proxy with TLS in front of it.");
            }
            if (office.staff().all().isEmpty()) {
                progress.note(
                        "Nobody can sign in yet. Add a user with `tailrace user add NAME --role operator`, on the same store.");
            }
            progress.note("Store: " + office.location() + ". Log: " + logFile + ". Ctrl-C stops it.");
            say("The console is at http://"
                    + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":"
                    + console.port() + "/");
            out().flush();
            Warming.jobsAndBills();
            while (!Stop.requested()) {
                Thread.sleep(100);
            }
        }
        return Exit.DONE;
    }

    private InetSocketAddress address() {
        if (port < 0 || port > LAST_PORT) {
            throw new Refusal("--port must be from 0 to " + LAST_PORT + ", not " + port + ".");
        }
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new Refusal("--host must be an address or a name of this machine, not \"" + host + "\".");
        }
        return address;
    }
}
