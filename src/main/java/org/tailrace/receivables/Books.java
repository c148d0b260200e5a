package org.tailrace.receivables;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Spelling;
import org.tailrace.report.listing.Filter;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;

/** Who has paid and what is open, as of the latest load. */
public record Books(Store store, Snapshot inputs, LocalDate today) {

    private Receivables receivables() {
        return new Receivables(store, inputs);
    }

    /** Those of a customer and of a provider. Either may be empty, for all. */
    public List<Account> accounts(String customer, String provider) {
        List<Account> all = receivables().accounts();
        requireKnown(
                "customer",
                customer,
                Stream.concat(
                        all.stream().map(Account::customer),
                        inputs.registers().entries(Register.CUSTOMERS).stream().map(row -> row.text("customer"))));
        requireKnown(
                "provider",
                provider,
                Stream.concat(all.stream().map(Account::biller), Catalog.of(inputs.registers()).providers().stream())
                        .map(Biller::id));
        return all.stream()
                .filter(account -> isAsked(customer, account.customer())
                        && isAsked(provider, account.biller().id()))
                .toList();
    }

    private static void requireKnown(String what, String id, Stream<String> known) {
        List<String> ids = known.distinct().toList();
        if (!id.isEmpty() && ids.stream().noneMatch(id::equalsIgnoreCase)) {
            throw new Refusal("There is no " + what + " " + id + "." + Spelling.suggest(id, ids));
        }
    }

    /** How the accounts stand on the day, on one view of the store. */
    public Standings standing(Filter filter) {
        return store.consistently(() -> receivables()
                .asOf(accounts(filter.customer(), filter.provider()), requireNonNullElse(filter.asOf(), today)));
    }

    /** With refunds and write-offs. Without a day, those that are dated ahead too. */
    public Stream<Payment> payments(Filter filter) {
        return accounts(filter.customer(), filter.provider()).stream()
                .flatMap(account -> inputs.registers().cashbook().payments().getOrDefault(account, List.of()).stream())
                .filter(payment -> filter.asOf() == null || !payment.received().isAfter(filter.asOf()));
    }

    public List<Entry> cancelled(Filter filter) {
        accounts(filter.customer(), filter.provider());
        return inputs.registers()
                .cashbook()
                .cancelled()
                .filter(row -> isAsked(filter.customer(), row.text("customer"))
                        && isAsked(filter.provider(), row.text("provider"))
                        && isBy(filter, row))
                .toList();
    }

    public List<Entry> unmatched(Filter filter) {
        return inputs.registers().cashbook().unmatched().stream()
                .filter(row -> isBy(filter, row))
                .toList();
    }

    private static boolean isAsked(String asked, String id) {
        return asked.isEmpty() || asked.equalsIgnoreCase(id);
    }

    private static boolean isBy(Filter filter, Entry row) {
        return filter.asOf() == null
                || row.text("received").compareTo(filter.asOf().toString()) <= 0;
    }

    public LikelyPayers likelyPayers() {
        return new LikelyPayers(
                inputs.registers(),
                SingletonSupplier.of(() -> standing(new Filter("", "", null)).known()));
    }

    public Disputing disputes() {
        return new Disputing(store, inputs);
    }

    public Optional<Invoice> openingItem(String number) {
        return inputs.registers()
                .cashbook()
                .openingItems()
                .filter(item -> item.number().equalsIgnoreCase(number))
                .findFirst();
    }

    public ItemHistory historyOf(Invoice invoice) {
        return ItemHistory.of(
                invoice,
                receivables().asOf(List.of(invoice.account()), today),
                receivables().tracks(invoice.biller()),
                new Disputes(store).of(List.of(invoice.number())));
    }

    /** What a reader of these figures should know. */
    public List<String> remarks(Standings accounts) {
        LocalDate day = accounts.asOf();
        List<String> later = accounts.known().stream()
                .flatMap(account -> account.book().payments().stream())
                .filter(payment -> payment.received().isAfter(day))
                .sorted(comparing(Payment::received).reversed())
                .map(payment -> payment.id() + " on " + payment.received())
                .toList();
        return Stream.of(
                        accounts.known().stream()
                                .map(account -> account.book().account().biller())
                                .distinct()
                                .flatMap(provider -> receivables().untracked(provider).stream()),
                        receivables().unmatchedBy(day).stream(),
                        later.stream()
                                .limit(1)
                                .map(latest -> "Left out: " + Decimals.count(later.size(), "payment")
                                        + " received after " + day + ". The latest is " + latest + "."),
                        accounts.known().stream().flatMap(Books::idleWriteOffs),
                        accounts.known().stream()
                                .flatMap(Standing::accruals)
                                .flatMap(Accrual::doubts)
                                .distinct())
                .flatMap(remarks -> remarks)
                .toList();
    }

    private static Stream<String> idleWriteOffs(Standing account) {
        return account.book().payments().stream()
                .filter(each -> each.kind() == Payment.Kind.WRITE_OFF
                        && !each.received().isAfter(account.asOf())
                        && account.appliedAsNamed(each).compareTo(each.amount()) < 0)
                .map(each -> "Only " + Decimals.dollars(account.appliedAsNamed(each)) + " of " + each.name()
                        + " counts, since no more of " + each.invoice() + " was open.");
    }
}
