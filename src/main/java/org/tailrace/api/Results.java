package org.tailrace.api;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.intake.Receipt;
import org.tailrace.job.Preview;
import org.tailrace.job.Result;
import org.tailrace.ledger.Verifier;
import org.tailrace.loading.Loading;
import org.tailrace.model.Charge;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.MonthFinding;

/** Turns the features' answers into the types of this package. */
final class Results {
    private Results() {}

    static LoadResult of(Loading.Loaded loaded) {
        List<String> files =
                loaded.receipt().files().stream().map(Receipt.File::name).toList();
        List<String> changes = Stream.concat(loaded.changes().counts().stream(), loaded.changes().examples().stream())
                .map(Object::toString)
                .toList();
        return new LoadResult(
                loaded.stored() ? loaded.number() : 0,
                loaded.estimates().orElse(0),
                files,
                changes,
                List.copyOf(loaded.remarks()));
    }

    static PreviewResult of(Preview preview, List<String> notes) {
        Result result = preview.result();
        return new PreviewResult(
                preview.toIssue().stream().map(Results::of).toList(),
                result.issued().stream()
                        .filter(draft -> draft.type() == Invoice.Type.ADJUSTMENT)
                        .map(Results::of)
                        .toList(),
                findings(result.holds()),
                result.notices(),
                List.copyOf(result.folders()),
                notes);
    }

    /** A run that had to finish another first has the result of each. The holds of a month are those of the last to run it. */
    static RunResult of(List<Result> runs, List<String> notes) {
        Map<YearMonth, List<MonthFinding>> holds = new TreeMap<>();
        for (Result run : runs) {
            run.request()
                    .allMonths()
                    .forEach(month -> holds.put(
                            month,
                            run.holds().stream()
                                    .filter(hold -> hold.month().equals(month))
                                    .toList()));
        }
        Result last = runs.get(runs.size() - 1);
        return new RunResult(
                runs.stream()
                        .flatMap(run -> run.issued().stream())
                        .map(Results::of)
                        .toList(),
                findings(holds.values().stream().flatMap(List::stream).toList()),
                runs.stream()
                        .flatMap(run -> run.undelivered().stream())
                        .distinct()
                        .toList(),
                last.notices(),
                last.inDoubt(),
                last.newerLoads(),
                runs.stream().flatMap(run -> run.folders().stream()).distinct().toList(),
                notes);
    }

    static List<Finding> findings(List<MonthFinding> findings) {
        return findings.stream()
                .map(each -> new Finding(
                        each.month(), each.provider(), each.customer(), each.contract(), each.code(), each.reason()))
                .toList();
    }

    static InvoiceSummary of(Invoice invoice) {
        InvoiceKind kind = switch (invoice.type()) {
            case REGULAR -> InvoiceKind.REGULAR;
            case ADJUSTMENT -> InvoiceKind.ADJUSTMENT;
            case CREDIT_NOTE -> InvoiceKind.CREDIT_NOTE;
            case LATE_CHARGE -> InvoiceKind.LATE_CHARGE;
        };
        return new InvoiceSummary(
                invoice.number(),
                kind,
                invoice.biller().id(),
                invoice.customer().id(),
                invoice.customer().name(),
                invoice.billMonth(),
                invoice.issued(),
                invoice.due(),
                invoice.total(),
                invoice.reverses());
    }

    static InvoiceDetail of(IssuedInvoice issued) {
        return new InvoiceDetail(
                of(issued.bill().invoice()),
                IntStream.rangeClosed(1, issued.bill().lines().size())
                        .mapToObj(number -> of(number, issued.line(number)))
                        .toList(),
                issued.creditNote().map(Invoice::number).orElse(""));
    }

    private static ChargeLine of(int number, InvoiceLine line) {
        Charge charge = line.charge();
        return new ChargeLine(
                number,
                line.serviceMonth(),
                line.correctsInvoice(),
                charge.contract(),
                charge.schedule(),
                charge.type().section(),
                charge.type().name(),
                charge.item(),
                charge.quantity(),
                charge.unit(),
                charge.rate(),
                charge.amount(),
                charge.working().formula(),
                charge.working().reason(),
                charge.working().figures().stream()
                        .map(figure -> new CitedFigure(figure.name(), figure.value(), figure.source()))
                        .toList());
    }

    static Verification of(Verifier.Verdict verdict) {
        return new Verification(verdict.invoices(), verdict.lines(), verdict.files(), List.copyOf(verdict.faults()));
    }
}
