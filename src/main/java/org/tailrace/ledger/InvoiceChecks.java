package org.tailrace.ledger;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.ledger.trueup.BilledSoFar;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Biller;
import org.tailrace.model.Charge;
import org.tailrace.model.Chunks;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Posting;
import org.tailrace.model.Rated;
import org.tailrace.model.Refusal;
import org.tailrace.model.Sha256;
import org.tailrace.receivables.LateCharges;
import org.tailrace.receivables.Receivables;
import org.tailrace.store.Folio;
import org.tailrace.store.Invoices;
import org.tailrace.store.Pdfs;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Checks every document of a few accounts, for the {@link Verifier}. For one thread. */
final class InvoiceChecks {
    private static final int AT_A_TIME = 20;

    private final Store store;
    private final Snapshots snapshots;
    private final Function<YearMonth, List<Path>> folders;
    private final List<String> faults = new ArrayList<>();
    private final Map<Account, List<Invoices.Billed>> billed = new HashMap<>();
    private @Nullable Folio folio;
    private int folioLoad;
    private int lines;
    private int files;

    InvoiceChecks(Store store, Snapshots snapshots, Function<YearMonth, List<Path>> folders) {
        this.store = store;
        this.snapshots = snapshots;
        this.folders = folders;
    }

    /** Goes through the invoices in the order of issue, so that each true-up meets what had been billed before it. */
    Verifier.Verdict check(List<Account> accounts) {
        List<String> issued = store.invoices().ofAccounts(accounts).values().stream()
                .flatMap(List::stream)
                .sorted(comparing(Invoice::biller, Biller::compare)
                        .thenComparing(invoice -> invoice.number().length())
                        .thenComparing(Invoice::number))
                .map(Invoice::number)
                .toList();
        for (List<String> numbers : Chunks.of(issued, AT_A_TIME)) {
            Map<String, List<Posting>> journals = store.invoices().postings(numbers);
            Map<String, Pdfs.Pdf> pdfs =
                    store.pdfs().of(numbers).stream().collect(toMap(Pdfs.Pdf::invoice, pdf -> pdf));
            for (Bill bill : store.invoices().bills(numbers)) {
                String number = bill.invoice().number();
                checkLines(bill, accounts);
                checkTotalAndJournal(bill, journals.getOrDefault(number, List.of()));
                checkPdf(bill.invoice(), Optional.ofNullable(pdfs.get(number)));
                lines += bill.lines().size();
            }
        }
        return new Verifier.Verdict(issued.size(), lines, files, faults);
    }

    private void checkLines(Bill bill, List<Account> accounts) {
        Invoice invoice = bill.invoice();
        if (invoice.type() == Invoice.Type.LATE_CHARGE) {
            checkLateCharges(bill);
            return;
        }
        List<Invoices.Billed> soFar = billed.computeIfAbsent(invoice.account(), unused -> new ArrayList<>());
        bill.lines()
                .forEach(line -> soFar.add(new Invoices.Billed(invoice.number(), line.serviceMonth(), line.charge())));
        if (invoice.type() == Invoice.Type.CREDIT_NOTE) {
            checkReversal(bill);
            return;
        }
        if (folio == null || folioLoad != invoice.load()) {
            folio = new Folio(store, snapshots.asOf(invoice.load()), accounts);
            folioLoad = invoice.load();
        }
        checkAmounts(bill, soFar, folio);
    }

    private void checkAmounts(Bill bill, List<Invoices.Billed> soFar, Folio folio) {
        Invoice invoice = bill.invoice();
        SortedMap<YearMonth, Set<Charge.Key>> toCheck =
                new TreeMap<>(Map.of(invoice.billMonth(), new LinkedHashSet<>()));
        bill.lines()
                .forEach(line -> toCheck.computeIfAbsent(line.serviceMonth(), unused -> new LinkedHashSet<>())
                        .add(line.charge().key()));
        toCheck.forEach((month, keys) -> {
            Account account = invoice.account();
            Rated rated = RatingGuard.rate(account, month, folio.inputs(false), folio.pastWithoutSummaries(account));
            if (rated.held()) {
                fault(
                        invoice,
                        month + " cannot be computed from load " + invoice.load() + ". "
                                + rated.holds().get(0).reason());
                return;
            }
            Map<Charge.Key, Charge> computed = rated.charges().stream()
                    .collect(toMap(Charge::key, charge -> charge, (a, b) -> a, LinkedHashMap::new));
            if (invoice.type() == Invoice.Type.REGULAR && month.equals(invoice.billMonth())) {
                keys.addAll(computed.keySet());
                bill.lines().stream()
                        .filter(line -> line.correction() == null)
                        .forEach(line -> checkFigures(
                                invoice,
                                line.charge(),
                                computed.get(line.charge().key())));
            }
            Map<Charge.Key, BilledSoFar> balances = BilledSoFar.of(soFar, month);
            for (Charge.Key key : keys) {
                BigDecimal due = Optional.ofNullable(computed.get(key))
                        .map(Charge::amount)
                        .orElse(ZERO);
                BigDecimal billed = Optional.ofNullable(balances.get(key))
                        .map(BilledSoFar::amount)
                        .orElse(ZERO);
                if (due.compareTo(billed) != 0) {
                    fault(
                            invoice,
                            name(key) + " for " + month + " stands billed at " + Decimals.dollars(billed)
                                    + ", but load " + invoice.load() + " gives " + Decimals.dollars(due) + ".");
                }
            }
        });
    }

    private void checkFigures(Invoice invoice, Charge line, @Nullable Charge computed) {
        Comparator<@Nullable BigDecimal> byValue = Comparator.nullsFirst(BigDecimal::compareTo);
        if (computed != null
                && (byValue.compare(line.quantity(), computed.quantity()) != 0
                        || byValue.compare(line.rate(), computed.rate()) != 0)) {
            fault(
                    invoice,
                    name(line.key()) + " shows a quantity of " + line.quantity() + " at " + line.rate()
                            + ", but its inputs give " + computed.quantity() + " at " + computed.rate() + ".");
        }
    }

    /** On the payments and rates of its load, and the documents before it. */
    private void checkLateCharges(Bill bill) {
        Invoice invoice = bill.invoice();
        Receivables receivables = new Receivables(store, snapshots.asOf(invoice.load()));
        Receivables.Book book = receivables.book(invoice.account());
        Function<Stream<Charge>, List<String>> inWords = charges -> charges.map(
                        line -> line.type().name() + " of " + line.item() + " " + Decimals.dollars(line.amount()))
                .toList();
        try {
            LocalDate through = new LateCharges(store)
                    .through(invoice.number())
                    .orElseThrow(() -> new Refusal("Its date is not on record."));
            List<String> due = inWords.apply(
                    book
                            .lateChargesOwed(receivables
                                    .asFoundBy(invoice.number(), book.book())
                                    .asOf(through))
                            .stream());
            List<String> billed = inWords.apply(bill.lines().stream().map(InvoiceLine::charge));
            if (!due.equals(billed)) {
                fault(invoice, "it bills " + billed + ", but load " + invoice.load() + " gives " + due + ".");
            }
        } catch (Refusal unknown) {
            fault(invoice, "it cannot be computed from load " + invoice.load() + ". " + unknown.getMessage());
        }
    }

    private void checkReversal(Bill credit) {
        List<InvoiceLine> voided =
                store.invoices().bill(credit.invoice().reverses()).lines();
        boolean mirrors = voided.size() == credit.lines().size()
                && IntStream.range(0, voided.size()).allMatch(index -> {
                    InvoiceLine line = voided.get(index);
                    InvoiceLine reversal = credit.lines().get(index);
                    return line.serviceMonth().equals(reversal.serviceMonth())
                            && line.charge().key().equals(reversal.charge().key())
                            && line.charge()
                                            .amount()
                                            .add(reversal.charge().amount())
                                            .signum()
                                    == 0;
                });
        if (!mirrors) {
            fault(
                    credit.invoice(),
                    "its lines are not the reverse of those of "
                            + credit.invoice().reverses() + ".");
        }
    }

    private void checkTotalAndJournal(Bill bill, List<Posting> journal) {
        Invoice invoice = bill.invoice();
        BigDecimal sum = InvoiceLine.total(bill.lines());
        if (sum.compareTo(invoice.total()) != 0) {
            fault(
                    invoice,
                    "its total is " + Decimals.dollars(invoice.total()) + ", but its lines add up to "
                            + Decimals.dollars(sum) + ".");
        }

        if (journal.isEmpty() || journal.get(0).amount().compareTo(invoice.total()) != 0) {
            fault(invoice, "the journal does not carry its total as receivable.");
        } else if (Decimals.sum(journal, Posting::amount).signum() != 0) {
            fault(invoice, "its journal entry does not balance.");
        }
    }

    private void checkPdf(Invoice invoice, Optional<Pdfs.Pdf> stored) {
        if (stored.isEmpty()) {
            fault(invoice, "it has no PDF yet. Restart its run, or export " + invoice.billMonth() + ".");
            return;
        }
        if (!Sha256.of(stored.get().bytes()).equals(stored.get().sha256())) {
            fault(invoice, "the PDF in the store does not match the hash recorded when it was issued.");
        }
        for (Path folder : folders.apply(invoice.billMonth())) {
            Path file = folder.resolve(invoice.pdfPath());
            try {
                if (Files.exists(file)) {
                    files++;
                    if (!Sha256.of(Files.readAllBytes(file)).equals(stored.get().sha256())) {
                        fault(
                                invoice,
                                file + " is not the PDF that was issued. Export " + invoice.billMonth()
                                        + " to write it again.");
                    }
                }
            } catch (IOException e) {
                fault(invoice, "its PDF cannot be read: " + Failure.describe(e) + ".");
            }
        }
    }

    private static String name(Charge.Key key) {
        return key.charge() + " of " + key.contract() + (key.item().isEmpty() ? "" : " (" + key.item() + ")");
    }

    private void fault(Invoice invoice, String what) {
        faults.add(invoice.number() + ": " + what);
    }
}
