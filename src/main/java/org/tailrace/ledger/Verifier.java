package org.tailrace.ledger;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;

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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.ledger.receivable.Receivables;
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
import org.tailrace.store.DefinedProviders;
import org.tailrace.store.Folio;
import org.tailrace.store.Invoices;
import org.tailrace.store.Pdfs;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Proves what has been issued: computes it again from the inputs that it used, and checks the records around it. */
public final class Verifier {
    private static final int CHUNK = 10;

    private final Store store;
    private final Snapshots snapshots;
    private final List<Path> moreFolders;
    private final Map<YearMonth, List<Path>> folders = new HashMap<>();
    private final List<String> faults = new ArrayList<>();
    private int invoices;
    private int lines;
    private int files;

    /** What was checked, and each thing that is wrong. */
    public record Verdict(int invoices, int lines, int files, List<String> faults) {}

    /** Exported PDFs are checked wherever they were written and still are, and under the given output folders. */
    public Verifier(Store store, List<Path> outputFolders) {
        this.store = store;
        this.snapshots = new Snapshots(store);
        this.moreFolders = outputFolders;
    }

    public Verdict verify() {
        store.invoices().serialsByBiller().forEach(this::checkNumbers);
        store.invoices().orphans().stream()
                .filter(number -> faults.stream().noneMatch(fault -> fault.startsWith(number)))
                .forEach(number -> faults.add(number + " is missing, though other records name it."));
        Chunks.of(store.invoices().accounts(), CHUNK).forEach(this::checkChunk);
        return new Verdict(invoices, lines, files, faults);
    }

    private void checkNumbers(Biller provider, List<Integer> serials) {
        String prefix = new DefinedProviders(store)
                .invoicePrefix(provider, store.loads().latest());
        int expected = 1;
        for (int serial : serials) {
            if (serial != expected) {
                faults.add(Invoice.numberOf(prefix, expected) + " is missing: the next number is "
                        + Invoice.numberOf(prefix, serial) + ".");
            }
            expected = serial + 1;
        }
    }

    /** Goes through the invoices in the order of issue, so that each true-up meets what had been billed before it. */
    private void checkChunk(List<Account> accounts) {
        Map<Account, List<Invoices.Billed>> billed = new HashMap<>();
        List<Invoice> issued = accounts.stream()
                .flatMap(account -> store.invoices().ofAccount(account).stream())
                .sorted(comparing(Invoice::biller, Biller::compare)
                        .thenComparing(invoice -> invoice.number().length())
                        .thenComparing(Invoice::number))
                .toList();
        Folio folio = null;
        int folioLoad = -1;
        for (Invoice invoice : issued) {
            Bill bill = store.invoices().bills(List.of(invoice.number())).get(0);
            List<Invoices.Billed> soFar = billed.computeIfAbsent(invoice.account(), unused -> new ArrayList<>());
            bill.lines().stream()
                    .filter(line -> invoice.type() != Invoice.Type.LATE_CHARGE)
                    .forEach(line ->
                            soFar.add(new Invoices.Billed(invoice.number(), line.serviceMonth(), line.charge())));
            if (invoice.type() == Invoice.Type.CREDIT_NOTE) {
                checkReversal(bill);
            } else if (invoice.type() == Invoice.Type.LATE_CHARGE) {
                checkLateCharges(bill);
            } else {
                if (folio == null || folioLoad != invoice.load()) {
                    folio = new Folio(store, snapshots.asOf(invoice.load()), accounts);
                    folioLoad = invoice.load();
                }
                checkAmounts(bill, soFar, folio);
            }
            checkTotalAndJournal(bill);
            checkPdf(invoice);
            invoices++;
            lines += bill.lines().size();
        }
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
            Rated rated = RatingGuard.rate(account, month, folio.inputs(), folio.pastWithoutSummaries(account));
            if (rated.held()) {
                fault(
                        invoice,
                        month + " cannot be computed from load " + invoice.load() + ". "
                                + rated.holds().get(0).reason());
                return;
            }
            Map<Charge.Key, Charge> computed = rated.charges().stream()
                    .collect(Collectors.toMap(Charge::key, charge -> charge, (a, b) -> a, LinkedHashMap::new));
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
        Receivables.Book book = new Receivables(store, snapshots.asOf(invoice.load()))
                .books(List.of(invoice.account()))
                .get(0);
        Function<Stream<Charge>, List<String>> inWords = charges -> charges.map(
                        line -> line.type().name() + " of " + line.item() + " " + Decimals.dollars(line.amount()))
                .toList();
        try {
            LocalDate through = store.invoices()
                    .through(invoice.number())
                    .orElseThrow(() -> new Refusal("Its date is not on record."));
            List<String> due = inWords.apply(
                    book.lateChargesOwed(book.book().before(invoice.number()).asOf(through)).stream());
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

    private void checkTotalAndJournal(Bill bill) {
        Invoice invoice = bill.invoice();
        BigDecimal sum = InvoiceLine.total(bill.lines());
        if (sum.compareTo(invoice.total()) != 0) {
            fault(
                    invoice,
                    "its total is " + Decimals.dollars(invoice.total()) + ", but its lines add up to "
                            + Decimals.dollars(sum) + ".");
        }
        List<Posting> journal = store.invoices().postings(invoice.number());
        if (journal.isEmpty() || journal.get(0).amount().compareTo(invoice.total()) != 0) {
            fault(invoice, "the journal does not carry its total as receivable.");
        } else if (journal.stream()
                        .map(Posting::amount)
                        .reduce(ZERO, BigDecimal::add)
                        .signum()
                != 0) {
            fault(invoice, "its journal entry does not balance.");
        }
    }

    private void checkPdf(Invoice invoice) {
        Optional<Pdfs.Pdf> stored =
                store.pdfs().of(List.of(invoice.number())).stream().findFirst();
        if (stored.isEmpty()) {
            fault(invoice, "it has no PDF yet. Restart its run, or export " + invoice.billMonth() + ".");
            return;
        }
        if (!Sha256.of(stored.get().bytes()).equals(stored.get().sha256())) {
            fault(invoice, "the PDF in the store does not match the hash recorded when it was issued.");
        }
        for (Path folder : folders.computeIfAbsent(invoice.billMonth(), this::foldersOf)) {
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

    private List<Path> foldersOf(YearMonth month) {
        return Stream.concat(
                        store.pdfs().exportFolders(month).stream(),
                        moreFolders.stream().map(out -> out.resolve(month.toString())))
                .map(folder -> folder.toAbsolutePath().normalize())
                .distinct()
                .toList();
    }

    private static String name(Charge.Key key) {
        return key.charge() + " of " + key.contract() + (key.item().isEmpty() ? "" : " (" + key.item() + ")");
    }

    private void fault(Invoice invoice, String what) {
        faults.add(invoice.number() + ": " + what);
    }
}
