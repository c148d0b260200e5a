package org.tailrace.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tailrace.ledger.HourlyBacking;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.LossDue;
import org.tailrace.receivables.AccountBook;
import org.tailrace.receivables.LateCharges;
import org.tailrace.receivables.LateTerms;
import org.tailrace.receivables.Receivables;
import org.tailrace.receivables.Standing;
import org.tailrace.report.LossSchedule;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.report.bill.BilledHours;
import org.tailrace.report.bill.BroughtForward;
import org.tailrace.report.bill.HourlyFiles;
import org.tailrace.store.DefinedProviders;
import org.tailrace.store.Pdfs;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Makes the PDFs of a chunk of invoices from the store alone, each with its customer's hours. For one thread. */
public final class BillRenderer {
    private final Snapshots snapshots;
    private final BillPrinter printer;
    private final Store store;
    private final DefinedProviders providers;
    private final Map<Integer, Map<Account, AccountBook>> books = new HashMap<>();
    private final Map<String, Bill> bills;
    private final Function<Bill, HourlyBacking> backing;
    private final Map<Account, List<LossDue>> losses;

    public BillRenderer(Store store, Snapshots snapshots, BillPrinter printer, List<Bill> chunk) {
        this.snapshots = snapshots;
        this.printer = printer;
        this.store = store;
        this.providers = new DefinedProviders(store);
        this.bills = chunk.stream().collect(toMap(bill -> bill.invoice().number(), bill -> bill));
        this.backing = HourlyBacking.ofChunk(store, snapshots, chunk);
        this.losses = store.lossBook()
                .of(chunk.stream()
                        .map(bill -> bill.invoice().account())
                        .distinct()
                        .toList());
    }

    public Pdfs.Pdf render(String invoice) {
        return render(invoice, RatedHours.NONE);
    }

    /** A credit note has no hours of its own: they are in the invoice that it cancels. */
    public Pdfs.Pdf render(String invoice, RatedHours rated) {
        Bill bill = requireNonNull(bills.get(invoice));
        Invoice head = bill.invoice();
        HourlyFiles files = head.type() == Invoice.Type.CREDIT_NOTE
                ? HourlyFiles.NONE
                : new HourlyFiles(rated.take(bill).or(() -> hours(bill)), lossSchedules(head));
        return Pdfs.Pdf.of(
                invoice,
                printer.print(
                        bill,
                        files,
                        providers.name(head.biller(), head.load()),
                        balance(head).orElse(null)));
    }

    /** Without an interest rate the bill goes out all the same, and a notice says why it shows no balance. */
    private Optional<BroughtForward> balance(Invoice head) {
        Receivables receivables = new Receivables(store, snapshots.asOf(head.load()));
        boolean late = head.type() == Invoice.Type.LATE_CHARGE;
        if (head.type() == Invoice.Type.CREDIT_NOTE || !(late || receivables.tracks(head.biller()))) {
            return Optional.empty();
        }
        AccountBook book = requireNonNull(books.computeIfAbsent(
                        head.load(),
                        unused -> receivables
                                .books(bills.values().stream()
                                        .map(bill -> bill.invoice().account())
                                        .distinct()
                                        .toList())
                                .stream()
                                .map(Receivables.Book::book)
                                .collect(toMap(AccountBook::account, each -> each)))
                .get(head.account()));
        try {
            return Optional.of(broughtForward(
                    book,
                    head,
                    late ? new LateCharges(store).through(head.number()).orElseThrow() : head.issued()));
        } catch (LateTerms.Unknown e) {
            if (!head.draft()) {
                store.findings()
                        .addNotice(
                                0,
                                head.billMonth(),
                                head.account(),
                                new Finding(
                                        "",
                                        "no-balance",
                                        head.number() + " shows no balance brought forward. " + e.getMessage()));
            }
            return Optional.empty();
        }
    }

    /** A bill that credits an earlier month must not bring forward the late charges that it waives. */
    private static BroughtForward broughtForward(AccountBook book, Invoice head, LocalDate day) {
        AccountBook before = book.before(head.number());
        if (book.trueUps().stream()
                .noneMatch(each ->
                        each.carrier().equals(head.number()) && each.amount().signum() < 0)) {
            Standing standing = before.asOf(day);
            return new BroughtForward(day, standing.balance(), standing.unpaidLateCharges());
        }
        Standing with = book.withDocuments(
                        book.documents().subList(0, before.documents().size() + 1))
                .asOf(day);
        return new BroughtForward(day, with.balance().subtract(head.total()), with.unpaidLateCharges());
    }

    /** The invoice is issued by now, so a fault in its rules is logged and costs it only the attachment. */
    private Optional<BilledHours> hours(Bill bill) {
        List<Charge> charges = bill.lines().stream().map(InvoiceLine::charge).toList();
        return RatingGuard.attempt(
                bill.invoice().account(),
                bill.invoice().billMonth(),
                () -> BilledHours.of(charges, backing.apply(bill)::ofLine));
    }

    private List<LossSchedule> lossSchedules(Invoice invoice) {
        return losses.getOrDefault(invoice.account(), List.of()).stream()
                .filter(due -> invoice.type() == Invoice.Type.REGULAR
                        && due.energyMonth().equals(invoice.billMonth()))
                .filter(due -> due.scheduled() && due.mwh() > 0)
                .map(due -> MonthExport.lossSchedule(invoice.account(), due, snapshots.asOf(invoice.load())))
                .toList();
    }
}
