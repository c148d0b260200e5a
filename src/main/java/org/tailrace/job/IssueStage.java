package org.tailrace.job;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tailrace.ledger.Draft;
import org.tailrace.ledger.Issuer;
import org.tailrace.model.Account;
import org.tailrace.store.Drafts;
import org.tailrace.store.Json;

/** Issues the drafts, on one thread and in order of customer, so that a restarted run gives the same numbers. */
record IssueStage() implements Stage<Account, Map.Entry<Account, Draft>> {

    @Override
    public String name() {
        return "issue";
    }

    @Override
    public boolean parallel() {
        return false;
    }

    @Override
    public List<Account> remaining(RunMonth month) {
        return List.copyOf(month.store().drafts().accounts(month.run(), month.month()));
    }

    @Override
    public String key(Account account) {
        return account.customer();
    }

    @Override
    public Work<Account, Map.Entry<Account, Draft>> begin(RunMonth month, List<Account> chunk) {
        List<String> order =
                Stage.of(Request.Kind.RUN).stream().map(Stage::name).toList();
        Map<Account, Draft> drafts = month.store().drafts().take(month.run(), month.month(), chunk).parallelStream()
                .sorted(comparing(part -> order.indexOf(part.step())))
                .collect(Collectors.toMap(
                        Drafts.Part::account, part -> Json.read(part.content(), Draft.class), Draft::and));
        Settings settings = month.settings();
        var terms = new Issuer.Terms(
                month.run(),
                month.month(),
                month.request().issueDate(),
                settings.paymentDays(),
                settings.accounts(),
                month.rebilling(),
                month.preview());
        return new Work<>(
                account -> Map.entry(account, requireNonNull(drafts.get(account))),
                new Issuer(month.store(), month.inputs(), terms)::issue);
    }
}
