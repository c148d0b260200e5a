package org.tailrace.cli.finance;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Biller;
import org.tailrace.office.Office;
import org.tailrace.policy.FirstNumbers;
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
            "  tailrace policy first-number.swpa 4712",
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
        if (name != null && name.startsWith(FirstNumbers.POLICY)) {
            firstNumber(tailrace.office(), name);
            return Exit.DONE;
        }
        List<Policy.Rule> rules = name == null ? List.of(Policy.Rule.values()) : List.of(Policy.Rule.named(name));
        String checked = value == null ? null : rules.get(0).checked(value);
        Office office = tailrace.office();
        Policies policies = office.policies();
        if (checked == null) {
            Policy policy = policies.current();
            print(Stream.concat(
                    rules.stream().map(rule -> new Row(rule.id(), policy.get(rule), rule.byDefault(), rule.meaning())),
                    name == null ? firstNumbers(office) : Stream.empty()));
        } else {
            String before = policies.set(rules.get(0), checked, office.who());
            say(name + " is now " + checked + (before.equals(checked) ? ", as it was." : ". It was " + before + "."));
            office.clock().dates().ofPolicy(rules.get(0), checked).ifPresent(doubt -> note("Warning: " + doubt));
        }
        return Exit.DONE;
    }

    private void firstNumber(Office office, String policy) {
        Biller provider = office.firstNumbers().providerOf(policy);
        if (value == null) {
            print(firstNumbers(office).filter(row -> row.policy.equalsIgnoreCase(policy)));
        } else {
            say("The first document of " + provider.id() + " will be "
                    + office.firstNumbers().set(provider, value, office.who()) + ".");
        }
    }

    private static Stream<Row> firstNumbers(Office office) {
        return office.firstNumbers().all().entrySet().stream()
                .map(each -> new Row(each.getKey(), each.getValue(), "1", FirstNumbers.MEANING));
    }

    private void print(Stream<Row> rows) {
        listing.print(Listing.of("", rows.toList())
                .text("policy", Row::policy)
                .text("value", Row::value)
                .text("default", Row::byDefault)
                .text("meaning", Row::meaning));
    }

    private record Row(String policy, String value, String byDefault, String meaning) {}
}
