package org.tailrace.receivables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Charge;
import org.tailrace.model.Chunks;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Invoice;
import org.tailrace.model.Registers;
import org.tailrace.store.Columns;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;

/** The accounts that ask for payment, on the payments and rates of one load. */
public record Receivables(Store store, Snapshot inputs) {

    private static final int ACCOUNTS_AT_A_TIME = 500;

    /** An account's book, with the lines of each of its documents of late charges. */
    public record Book(AccountBook book, Map<String, List<Charge>> lateLines) {

        /** What has accrued through a day, less what its documents have billed. */
        public List<Charge> lateChargesOwed(Standing standing) {
            return LateChargeLines.of(
                    standing,
                    standing.book().documents().stream()
                            .flatMap(document -> lateLines.getOrDefault(document.number(), List.of()).stream())
                            .toList());
        }
    }

    /** Those that have a document, an opening item or a payment. */
    public List<Account> accounts() {
        return Stream.concat(store.invoices().accounts().stream(), withMoney())
                .filter(account -> account.biller().collects())
                .distinct()
                .sorted()
                .toList();
    }

    private Stream<Account> withMoney() {
        Cashbook cashbook = inputs.registers().cashbook();
        return Stream.concat(cashbook.payments().keySet().stream(), cashbook.opening().keySet().stream());
    }

    /** Whether the office tracks a provider's payments here. Without them, every invoice would seem unpaid. */
    public boolean tracks(Biller provider) {
        return withMoney().anyMatch(account -> account.biller().equals(provider));
    }

    /** What to tell whoever relies on a provider's figures, if its payments are not tracked. */
    public Optional<String> untracked(Biller provider) {
        return tracks(provider)
                ? Optional.empty()
                : Optional.of("No payment to " + provider.id()
                        + " has been loaded, so every invoice of it counts as unpaid.");
    }

    /** The same, if money has come by a day that may be a customer's. */
    public Optional<String> unmatchedBy(LocalDate day) {
        List<Entry> waiting = inputs.registers().cashbook().unmatched().stream()
                .filter(row -> !row.date("received").isAfter(day))
                .toList();
        return waiting.isEmpty()
                ? Optional.empty()
                : Optional.of("No account has the " + Decimals.count(waiting.size(), "unmatched receipt") + " of "
                        + Decimals.dollars(Decimals.sum(waiting, row -> row.dollars("amount")))
                        + "  yet, so a customer may owe less or more than is shown.");
    }

    /** In the order given. */
    public Standings asOf(List<Account> accounts, LocalDate day) {
        List<Standing> known = new ArrayList<>();
        SortedMap<Account, String> unknown =
                each(accounts, book -> known.add(book.book().asOf(day)));
        return new Standings(day, known, unknown);
    }

    /** Works on each account's book in the same way. Gives those for which a rate is missing, and which that is. */
    public SortedMap<Account, String> each(List<Account> accounts, Consumer<Book> work) {
        SortedMap<Account, String> unknown = new TreeMap<>();
        for (List<Account> chunk : Chunks.of(accounts, ACCOUNTS_AT_A_TIME)) {
            for (Book book : books(chunk)) {
                try {
                    work.accept(book);
                } catch (LateTerms.Unknown e) {
                    unknown.put(book.book().account(), String.valueOf(e.getMessage()));
                }
            }
        }
        return unknown;
    }

    public Book book(Account account) {
        return books(List.of(account)).get(0);
    }

    public List<Book> books(List<Account> accounts) {
        Cashbook cashbook = inputs.registers().cashbook();
        Map<Account, List<Invoice>> documents = store.invoices().ofAccounts(accounts);
        Map<String, List<Charge>> lateLines = new LateCharges(store).linesOf(accounts);
        Map<String, Set<String>> lateChargesOn = new HashMap<>();
        lateLines.forEach((number, lines) ->
                lateChargesOn.put(number, lines.stream().map(Charge::item).collect(toSet())));
        Map<Account, List<TrueUp>> trueUps = trueUpsOf(accounts);
        Map<String, Account> owners = new HashMap<>();
        accounts.stream()
                .flatMap(account -> Stream.concat(
                        documents.getOrDefault(account, List.of()).stream(),
                        cashbook.opening().getOrDefault(account, List.of()).stream()))
                .forEach(item -> owners.put(item.number(), item.account()));
        Map<Account, List<Dispute>> disputes = new Disputes(store)
                .of(owners.keySet()).stream()
                        .collect(groupingBy(dispute -> requireNonNull(owners.get(dispute.invoice()))));
        return accounts.stream()
                .map(account -> new Book(
                        new AccountBook(
                                account,
                                documents.getOrDefault(account, List.of()),
                                cashbook.opening().getOrDefault(account, List.of()),
                                lateChargesOn,
                                trueUps.getOrDefault(account, List.of()),
                                cashbook.payments().getOrDefault(account, List.of()),
                                disputes.getOrDefault(account, List.of()),
                                this::termsOf),
                        lateLines))
                .toList();
    }

    /** A book as a document of late charges found it. The inputs must be those of that document. */
    public AccountBook asFoundBy(String number, AccountBook book) {
        List<String> disputed = book.disputes().stream().map(Dispute::invoice).toList();
        return new LateCharges(store)
                .lastDisputeOf(number)
                .map(note -> book.knowing(book.trueUps(), new Disputes(store).of(disputed, note)))
                .orElseGet(() -> book.knowing(List.of(), List.of()))
                .before(number);
    }

    private Map<Account, List<TrueUp>> trueUpsOf(List<Account> accounts) {
        Map<Account, List<TrueUp>> found = new HashMap<>();
        store.sql("""
                select provider, customer, invoice, corrects_invoice, sum(amount) as amount from invoice join invoice_line using (invoice)
                where type in ('regular', 'adjustment') and corrects_invoice is not null and %s
                group by invoice, corrects_invoice order by serial, min(service_month)""".formatted(Columns.OF_ACCOUNTS))
                .params(Columns.of(accounts))
                .query(row -> {
                    found.computeIfAbsent(Columns.account(row), unused -> new ArrayList<>())
                            .add(new TrueUp(
                                    row.getString("invoice"),
                                    row.getString("corrects_invoice"),
                                    row.getBigDecimal("amount")));
                });
        return found;
    }

    private LateTerms termsOf(Invoice invoice) {
        Registers registers = inputs.registers();
        return new LateTerms(
                invoice,
                () -> registers.contracts(invoice.customer().id(), invoice.billMonth()).stream()
                        .filter(contract -> Catalog.of(registers).bills(invoice.biller(), contract))
                        .toList(),
                inputs.rates());
    }
}
