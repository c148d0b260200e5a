package org.tailrace.report.bill;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.report.pdf.PrintFormats;

/**
 * Lines that stand together, on the PDF and on the console's page alike: a contract's under one schedule, or the corrections of one month.
 *
 * @param causes what the corrections correct, and why; else empty
 * @param numbers the lines' places on the bill, from 1
 */
@Internal
public record LineGroup(String title, String causes, List<Integer> numbers, BigDecimal subtotal) {

    public static List<LineGroup> of(Bill bill) {
        boolean reverses = bill.invoice().type() == Invoice.Type.CREDIT_NOTE;
        Map<String, List<Integer>> groups = IntStream.rangeClosed(
                        1, bill.lines().size())
                .boxed()
                .collect(groupingBy(
                        number -> titleOf(bill.lines().get(number - 1), reverses),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> {
                    List<InvoiceLine> lines = group.getValue().stream()
                            .map(number -> bill.lines().get(number - 1))
                            .toList();
                    return new LineGroup(
                            group.getKey(),
                            reverses ? "" : causesOf(lines),
                            group.getValue(),
                            InvoiceLine.total(lines));
                })
                .toList();
    }

    private static String titleOf(InvoiceLine line, boolean reverses) {
        Charge charge = line.charge();
        if (charge.contract().isEmpty()) {
            return "Under " + charge.schedule();
        }
        String contract = PrintFormats.dotted(
                "Contract " + charge.contract(), charge.schedule().isEmpty() ? "" : "Schedule " + charge.schedule());
        if (line.correction() == null) {
            return contract;
        }
        return PrintFormats.dotted(
                (reverses ? "" : "Correction of ") + PrintFormats.month(line.serviceMonth()), contract);
    }

    private static String causesOf(List<InvoiceLine> lines) {
        return lines.stream()
                .flatMap(line -> Stream.ofNullable(line.correction()))
                .map(LineGroup::causeOf)
                .distinct()
                .collect(joining("\n"));
    }

    private static String causeOf(InvoiceLine.Correction correction) {
        String corrects =
                correction.invoice().isEmpty() ? "Not billed before." : "Corrects " + correction.invoice() + ".";
        return correction.reason().isEmpty() ? corrects : corrects + " Cause: " + correction.reason();
    }
}
