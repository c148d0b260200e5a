package org.tailrace.cli.finance;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.office.Office;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "policy",
        description = "List the office's rules, or set one.",
        footer = {
            "%nThey are kept in the store, and bind the command line and the console alike.",
            "%nExamples:",
            "  tailrace policy",
            "  tailrace policy first-month 2021-06",
            "  tailrace policy approval unusual"
        })
public final class PolicyCommand extends Subcommand implements Callable<Integer> {
    @Parameters(index = "0", arity = "0..1", paramLabel = "NAME", description = "One rule.")
    private @Nullable String name;

    @Parameters(index = "1", arity = "0..1", paramLabel = "VALUE", description = "Its new value.")
    private @Nullable String value;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        List<Policy.Rule> rules = name == null ? List.of(Policy.Rule.values()) : List.of(Policy.Rule.named(name));
        String checked = value == null ? null : rules.get(0).checked(value);
        Office office = tailrace.office();
        Policies policies = office.policies();
        if (checked == null) {
            Policy policy = policies.current();
            listing.print(Listing.of("", rules)
                    .text("policy", Policy.Rule::id)
                    .text("value", policy::get)
                    .text("default", Policy.Rule::byDefault)
                    .text("meaning", Policy.Rule::meaning));
        } else {
            String before = policies.set(rules.get(0), checked, office.who());
            say(name + " is now " + checked + (before.equals(checked) ? ", as it was." : ". It was " + before + "."));
        }
        return Exit.DONE;
    }
}
