package org.tailrace.report.bill;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.report.pdf.Stationery;

/** The words of the mail that carries a document. */
@Internal
public record CoverNote(Stationery stationery, Invoice invoice) {

    public String subject() {
        return stationery.wording("mail_subject", invoice);
    }

    public String body() {
        PaymentStatus status = PaymentStatus.of(invoice);
        Stream<String> payment = status != PaymentStatus.DUE
                ? Stream.of(status.instead)
                : invoice.due() == null ? Stream.of("remittance") : Stream.of("terms", "remittance");
        return Stream.of(Stream.of("mail_body"), payment, Stream.of("questions"))
                        .flatMap(keys -> keys)
                        .map(key -> stationery.wording(key, invoice))
                        .filter(words -> !words.isEmpty())
                        .collect(joining("\n\n"))
                + "\n\n" + stationery.name() + "\n";
    }
}
