package org.tailrace.receivables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;

import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Customer;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Sha256;
import org.tailrace.model.Spelling;
import org.tailrace.report.Output;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.store.DefinedProviders;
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
                .filter(account -> (customer.isEmpty() || account.customer().equalsIgnoreCase(customer))
                        && (provider.isEmpty() || account.biller().id().equalsIgnoreCase(provider)))
                .toList();
    }

    private static void requireKnown(String what, String id, Stream<String> known) {
        List<String> ids = known.distinct().toList();
        if (!id.isEmpty() && ids.stream().noneMatch(id::equalsIgnoreCase)) {
            throw new Refusal("There is no " + what + " " + id + "." + Spelling.suggest(id, ids));
        }
    }

    /** How the accounts stand on the day, on one view of the store. */
    public List<Standing> standing(Filter filter) {
        return store.consistently(() -> receivables()
                .asOf(
                        accounts(filter.customer(), filter.provider()),
                        Objects.requireNonNullElse(filter.asOf(), today)));
    }

    /** Without a day, those that are dated ahead too. */
    public Stream<Payment> payments(Filter filter) {
        return accounts(filter.customer(), filter.provider()).stream()
                .flatMap(account -> inputs.registers().payments().getOrDefault(account, List.of()).stream())
                .filter(payment -> filter.asOf() == null || !payment.received().isAfter(filter.asOf()));
    }

    public Disputing disputes() {
        return new Disputing(store);
    }

    /** What is open of an invoice today, in words. Empty if its provider's payments are not tracked. */
    public String openOn(Invoice invoice) {
        if (!receivables().tracks(invoice.biller())) {
            return "";
        }
        try {
            return receivables().asOf(List.of(invoice.account()), today).get(0).debts().stream()
                    .filter(debt -> debt.invoice().number().equals(invoice.number()))
                    .map(debt -> !debt.isOpen()
                            ? "Paid in full"
                            : Decimals.dollars(debt.open())
                                    + (debt.daysLate(today) == 0
                                            ? ""
                                            : ", " + Decimals.count(debt.daysLate(today), "day") + " late"))
                    .findFirst()
                    .orElse("");
        } catch (Refusal unknown) {
            return "Not known until an interest rate is loaded";
        }
    }

    /** What a reader of these figures should know. */
    public List<String> remarks(List<Standing> accounts) {
        LocalDate day = accounts.isEmpty() ? today : accounts.get(0).asOf();
        List<String> later = accounts.stream()
                .flatMap(account -> account.book().payments().stream())
                .filter(payment -> payment.received().isAfter(day))
                .sorted(comparing(Payment::received).reversed())
                .map(payment -> payment.id() + " on " + payment.received())
                .toList();
        return Stream.of(
                        accounts.stream()
                                .map(account -> account.book().account().biller())
                                .distinct()
                                .flatMap(provider -> receivables().untracked(provider).stream()),
                        later.isEmpty()
                                ? Stream.<String>empty()
                                : Stream.of("Left out: " + Decimals.count(later.size(), "payment") + " received after "
                                        + day + ". The latest is " + later.get(0) + "."),
                        accounts.stream()
                                .flatMap(Standing::accruals)
                                .flatMap(Accrual::doubts)
                                .distinct())
                .flatMap(remarks -> remarks)
                .toList();
    }

    public byte[] statement(Standing standing, Output output) {
        Account account = standing.book().account();
        Customer customer = inputs.registers()
                .customer(account.customer())
                .or(() -> standing.book().documents().stream()
                        .reduce((earlier, later) -> later)
                        .map(Invoice::customer))
                .orElse(new Customer(account.customer(), account.customer(), "", "", ""));
        Stationery stationery = Stationery.of(
                output.templates().get(),
                account.biller(),
                new DefinedProviders(store).name(account.biller(), inputs.load()));
        return new StatementPdf(stationery, customer, standing, output.sample()).print();
    }

    /** Writes it to the output's folder {@code statements}, and gives the file. */
    public Path writeStatement(Standing standing, Output output) {
        OutputFolder folder = new OutputFolder(output.folder().resolve("statements"));
        String name = fileOf(standing);
        folder.write(name, statement(standing, output));
        return folder.path().resolve(name);
    }

    /** An id is any text, so what a file's name cannot hold is written as its code. Two accounts that then read alike get a digest each. */
    public String fileOf(Standing standing) {
        Account account = standing.book().account();
        boolean shared = receivables().accounts().stream()
                .anyMatch(other -> !other.equals(account) && nameOf(other).equalsIgnoreCase(nameOf(account)));
        String digest = Sha256.of((account.biller().id() + " " + account.customer()).getBytes(UTF_8))
                .substring(0, 12);
        return "statement-" + nameOf(account) + (shared ? "~" + digest : "") + "-" + standing.asOf() + ".pdf";
    }

    private static String nameOf(Account account) {
        String id =
                URLEncoder.encode(account.customer(), UTF_8).replace("*", "%2A").replace('%', '_');
        return account.biller().id() + "-" + (id.length() > 100 ? Sha256.of(id.getBytes(UTF_8)) : id);
    }
}
