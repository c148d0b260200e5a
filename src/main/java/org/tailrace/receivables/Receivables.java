package org.tailrace.receivables;

import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Charge;
import org.tailrace.model.Chunks;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;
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

    /** Those that have a document or a payment. */
    public List<Account> accounts() {
        return Stream.concat(store.invoices().accounts().stream(), inputs.registers().payments().keySet().stream())
                .filter(account -> account.biller().collects())
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the office tracks a provider's payments here. Without them, every invoice would seem unpaid. */
    public boolean tracks(Biller provider) {
        return inputs.registers().payments().keySet().stream()
                .anyMatch(account -> account.biller().equals(provider));
    }

    /** What to tell whoever relies on a provider's figures, if its payments are not tracked. */
    public Optional<String> untracked(Biller provider) {
        return tracks(provider)
                ? Optional.empty()
                : Optional.of("No payment to " + provider.id()
                        + " has been loaded, so every invoice of it counts as unpaid.");
    }

    /** In the order given. If any cannot be known, it refuses with each rate that is missing. */
    public List<Standing> asOf(List<Account> accounts, LocalDate day) {
        return each(accounts, book -> book.book().asOf(day));
    }

    /** Works on each account's book in the same way. */
    public <T> List<T> each(List<Account> accounts, Function<Book, T> work) {
        List<T> results = new ArrayList<>();
        Map<String, String> unknown = new LinkedHashMap<>();
        for (List<Account> chunk : Chunks.of(accounts, ACCOUNTS_AT_A_TIME)) {
            for (Book book : books(chunk)) {
                try {
                    results.add(work.apply(book));
                } catch (LateTerms.Unknown e) {
                    String message = String.valueOf(e.getMessage());
                    unknown.putIfAbsent(message.substring(message.indexOf(' ')), message);
                }
            }
        }
        if (!unknown.isEmpty()) {
            throw new Refusal(String.join("\n", unknown.values()));
        }
        return results;
    }

    public List<Book> books(List<Account> accounts) {
        Map<Account, List<Invoice>> documents = store.invoices().ofAccounts(accounts);
        Map<String, List<Charge>> lateLines = new LateCharges(store).linesOf(accounts);
        Map<String, Set<String>> lateChargesOn = new HashMap<>();
        lateLines.forEach((number, lines) ->
                lateChargesOn.put(number, lines.stream().map(Charge::item).collect(toSet())));
        Map<Account, List<Dispute>> disputes = new Disputes(store).of(accounts);
        return accounts.stream()
                .map(account -> new Book(
                        new AccountBook(
                                account,
                                documents.getOrDefault(account, List.of()),
                                lateChargesOn,
                                inputs.registers().payments().getOrDefault(account, List.of()),
                                disputes.getOrDefault(account, List.of()),
                                this::termsOf),
                        lateLines))
                .toList();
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
