package org.tailrace.ledger;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.IssueGate;
import org.tailrace.ledger.trueup.CorrectingLines;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Account;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Biller;
import org.tailrace.model.Customer;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.LossDue;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.store.NewInvoices;
import org.tailrace.store.Settlements.Settlement;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Turns the drafts of a chunk of accounts into invoices, holds and loss schedules, in the caller's transaction. */
public final class Issuer {
    private final Store store;
    private final Snapshot inputs;
    private final Terms terms;
    private final NewInvoices invoices;
    private final TrueUps trueUps;
    private final Policy policy;
    private final BiFunction<Policy, Set<Account>, Gate> gates;
    private final Map<Account, Rated> findings = new HashMap<>();
    private final List<String> issued = new ArrayList<>();

    /**
     * How a run issues a month.
     *
     * @param adjusting whether true-ups of the month itself go out, on adjustment invoices
     * @param preview whether documents are marked as drafts; the caller then rolls everything back
     * @param consent the only documents that may be issued, if a person has said which
     */
    public record Terms(
            int run,
            YearMonth month,
            LocalDate issueDate,
            ToIntFunction<Biller> daysToPay,
            ChartOfAccounts accounts,
            boolean adjusting,
            boolean preview,
            @Nullable Consent consent) {
        public Terms(
                int run,
                YearMonth month,
                LocalDate issueDate,
                Map<Provider, Integer> paymentDays,
                ChartOfAccounts accounts,
                boolean adjusting,
                boolean preview) {
            this(
                    run,
                    month,
                    issueDate,
                    provider -> requireNonNull(paymentDays.get(provider.builtIn())),
                    accounts,
                    adjusting,
                    preview,
                    null);
        }

        /** @deprecated {@link #daysToPay} serves the defined providers too */
        @Deprecated
        public Map<Provider, Integer> paymentDays() {
            return Stream.of(Provider.values()).collect(Collectors.toMap(provider -> provider, daysToPay::applyAsInt));
        }
    }

    /** Stands between a chunk's documents and their numbers. The package {@code approval} has the gate itself. */
    @Internal
    public interface Gate {
        boolean isApproving();

        /** The hold on a document that may not be issued. {@code bill} makes it under a number. */
        Optional<Finding> hold(
                Account account, List<InvoiceLine> lines, List<Finding> notices, Function<String, Bill> bill);

        /** The hold on an approved draft that the inputs no longer give. */
        Finding outdated(Account account, String whatTheyDo);

        void close(Collection<Account> dealtWith, List<String> issued);
    }

    /** @deprecated only a run may issue, under its lock: see {@code org.tailrace.api.Tailrace} */
    @Deprecated
    public Issuer(Store store, Snapshot inputs, Terms terms) {
        this(store, inputs, terms, IssueGate.of(store, terms));
    }

    /** {@code gates} gives the gate for a chunk's accounts, under a policy. */
    @Internal
    public Issuer(Store store, Snapshot inputs, Terms terms, BiFunction<Policy, Set<Account>, Gate> gates) {
        this.gates = gates;
        this.store = store;
        this.inputs = inputs;
        this.terms = terms;
        this.invoices = new NewInvoices(store, terms.run());
        this.trueUps = new TrueUps(store, inputs.load());
        this.policy = new Policies(store).current();
    }

    /** Numbers follow the order of the accounts. */
    public void issue(List<Map.Entry<Account, Draft>> chunk) {
        SortedMap<Account, Draft> drafts = new TreeMap<>();
        chunk.forEach(draft -> drafts.put(draft.getKey(), draft.getValue()));
        YearMonth month = terms.month();
        Map<Account, Settlement> settled = store.settlements().of(month, inputs.load(), drafts.keySet());

        Gate gate = gates.apply(policy, drafts.keySet());
        List<Runnable> onceSaved = new ArrayList<>();
        drafts.forEach((account, draft) -> {
            Rated rated = draft.rated();
            onceSaved.add(
                    rated == null
                            ? reviewed(account, draft.reviews(), gate)
                            : regular(account, policy.judge(rated), draft.reviews(), settled.get(account), gate));
        });
        invoices.save();
        store.findings().replace(terms.run(), month, findings);
        onceSaved.forEach(Runnable::run);
        gate.close(findings.keySet(), issued);
    }

    /** The month's own charges, with the true-ups of earlier months. Gives the bookkeeping that is left to do. */
    private Runnable regular(
            Account account, Rated rated, List<Review> reviews, @Nullable Settlement earlier, Gate gate) {
        YearMonth month = terms.month();
        rated.losses().stream()
                .filter(LossDue::scheduled)
                .forEach(due -> store.lossBook().fix(account, due, terms.run()));
        Optional<Customer> customer = addressee(account);
        Rated result = customer.isPresent() ? rated : rated.and(unknownCustomer(account));
        if (result.held()) {
            findings.put(
                    account,
                    gate.isApproving()
                            ? Rated.heldFor(gate.outdated(account, "hold it")).and(result)
                            : result);
            return () -> {};
        }

        String voided = earlier == null ? "" : earlier.invoice();
        List<InvoiceLine> lines = new ArrayList<>();
        rated.charges().forEach(charge -> lines.add(new InvoiceLine(month, charge, null)));
        reviews.forEach(review -> lines.addAll(review.lines()));
        if (!voided.isEmpty()) {
            lines.addAll(alreadyBilled(account, voided));
        }
        List<Finding> notices = Stream.concat(
                        rated.allNotices().stream(), reviews.stream().flatMap(review -> review.notices().stream()))
                .toList();
        Function<String, Bill> bill = number -> document(
                number, Invoice.Type.REGULAR, account, customer.orElseThrow(), lines, rated.backing(), notices, voided);
        Optional<Finding> hold = gate.hold(account, lines, notices, bill);
        findings.put(account, new Rated(List.of(), hold.stream().toList(), notices, Backing.NONE, List.of()));
        if (hold.isPresent()) {
            return () -> {};
        }
        String number = lines.isEmpty() ? null : add(account.biller(), bill);
        if (number != null) {
            rated.losses().stream()
                    .filter(due -> !due.scheduled())
                    .forEach(due -> store.lossBook().fix(account, due, terms.run()));
        }
        return () -> {
            store.settlements().bill(account, month, number, inputs.load());
            reviews.forEach(review -> trueUps.settle(account, review.owed()));
        };
    }

    /** A month that is billed already. Its true-ups wait for the next invoice, unless a rebill asks for them now. */
    private Runnable reviewed(Account account, List<Review> reviews, Gate gate) {
        for (Review review : reviews) {
            for (LossDue due : review.schedules()) {
                store.lossBook().fix(account, due, terms.run());
                store.findings().removeNotices(review.month(), account, LossDue.NO_SCHEDULE_YET);
            }
            if (terms.adjusting()) {
                Function<String, Bill> bill = number -> document(
                        number,
                        Invoice.Type.ADJUSTMENT,
                        account,
                        addressee(account).orElseThrow(),
                        review.lines(),
                        Backing.NONE,
                        review.notices(),
                        "");
                Optional<Finding> hold = gate.hold(account, review.lines(), review.notices(), bill);
                if (hold.isPresent()) {
                    return () -> store.findings().holdOnlyFor(terms.run(), terms.month(), account, hold.get());
                }
                if (!review.lines().isEmpty()) {
                    add(account.biller(), bill);
                }
            }
        }
        return () -> reviews.stream()
                .filter(review -> terms.adjusting() || review.lines().isEmpty())
                .forEach(review -> {
                    review.notices()
                            .forEach(notice -> store.findings().addNotice(terms.run(), terms.month(), account, notice));
                    trueUps.settle(account, review.owed());
                });
    }

    /** Gives the document the provider's next number. */
    private String add(Biller provider, Function<String, Bill> document) {
        String number =
                terms.preview() ? invoices.nextDraftNumber(provider) : invoices.nextNumber(provider, inputs.load());
        Bill bill = document.apply(number);
        invoices.add(bill, terms.accounts().journal(bill.invoice(), bill.lines()), bill.replaces());
        issued.add(number);
        return number;
    }

    private Bill document(
            String number,
            Invoice.Type type,
            Account account,
            Customer customer,
            List<InvoiceLine> lines,
            Backing backing,
            List<Finding> notices,
            String replaces) {
        Biller provider = account.biller();
        LocalDate due = provider.collects()
                ? terms.issueDate().plusDays(terms.daysToPay().applyAsInt(provider))
                : null;
        Invoice invoice = new Invoice(
                number,
                type,
                provider,
                customer,
                terms.month(),
                terms.issueDate(),
                due,
                InvoiceLine.total(lines),
                inputs.load(),
                "",
                "");
        return new Bill(
                invoice,
                lines,
                backing,
                notices.stream().filter(Finding::concernsCustomer).toList(),
                replaces);
    }

    private List<InvoiceLine> alreadyBilled(Account account, String voided) {
        CarriedElsewhere carried = CarriedElsewhere.of(store, account, terms.month(), voided);
        return carried.balances().stream()
                .map(balance -> CorrectingLines.alreadyBilled(
                        terms.month(), balance, voided, carried.invoices(), inputs.load()))
                .toList();
    }

    /** A customer whose row has been withdrawn is still owed its credits, at its last address. */
    private Optional<Customer> addressee(Account account) {
        return inputs.registers()
                .customer(account.customer())
                .or(() -> store.invoices().ofAccount(account).stream()
                        .reduce((earlier, later) -> later)
                        .map(Invoice::customer))
                .or(() -> inputs.registers().contractIds(account.customer()).isEmpty()
                        ? Optional.of(new Customer(account.customer(), account.customer(), "", "", ""))
                        : Optional.empty());
    }

    private static Rated unknownCustomer(Account account) {
        return Rated.heldFor(new Finding(
                "",
                "missing-customer",
                "Customer " + account.customer() + " has contracts but no row in customers. Load it."));
    }
}
