package org.tailrace.cli.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.job.Request;
import org.tailrace.model.Decimals;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;

@Command(
        name = "abandon",
        description = "Give up a run that cannot be finished.",
        footer = {
            "%nWhat it has issued stands. The next run of its month bills the rest, on the latest inputs.",
            "%nExample:",
            "  tailrace abandon"
        })
public final class AbandonCommand extends Subcommand implements Callable<Integer> {
    @Override
    public Integer call() {
        Office office = tailrace.office();
        List<String> abandoned = new ArrayList<>();
        office.monthEnd()
                .abandon(office.who())
                .ifPresent(run -> abandoned.add("Abandoned run " + run.number() + ". It had issued "
                        + Decimals.count(office.runs().issuedBy(run.number()).size(), "invoice") + "; `tailrace "
                        + Request.of(run).command() + "` bills the rest."));
        office.monthEnd()
                .abandonUnrecorded()
                .ifPresent(asked -> abandoned.add("Abandoned `" + asked.command() + "`, which had not begun."));
        (abandoned.isEmpty() ? List.of("No run is unfinished.") : abandoned).forEach(this::say);
        return Exit.DONE;
    }
}
