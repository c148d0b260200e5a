package org.tailrace.web.api;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.approval.WaitingDrafts.Approval;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Charge;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.report.JsonObject;
import org.tailrace.store.Listings;
import org.tailrace.store.MonthTotals;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The API's documents. Finance's systems depend on these names, so members may be added but never renamed. */
public final class ApiJson {
    /** Decimals are strings: most JSON readers would put a number through a binary float. */
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .withConfigOverride(
                    BigDecimal.class,
                    decimals -> decimals.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.STRING)))
            .build();

    record Overview(@JsonUnwrapped MonthTotals.Total total, List<MonthTotals.ChargeTotal> charges) {}

    private ApiJson() {}

    static JsonObject head(Listings.Listed listed) {
        Invoice invoice = listed.invoice();
        return document("invoice", invoice)
                .with("account", invoice.customer().account())
                .with("bill_month", invoice.billMonth())
                .with("issued", invoice.issued())
                .with("due", invoice.due())
                .with("total", invoice.total())
                .with("reverses", orNull(invoice.reverses()))
                .with("reversed_by", orNull(listed.reversedBy()))
                .with("pdf", listed.hasPdf() ? "/api/invoices/" + invoice.number() + "/pdf" : null);
    }

    static JsonObject whole(IssuedInvoice issued) {
        IntStream numbers = IntStream.rangeClosed(1, issued.bill().lines().size());
        return head(issued.listed())
                .with("lines", numbers.mapToObj(at -> line(at, issued.line(at))).toList())
                .with("notices", issued.bill().notices())
                .with("approved_by", issued.approval().map(Approval::by).orElse(null));
    }

    private static JsonObject line(int number, InvoiceLine line) {
        Charge charge = line.charge();
        return JsonObject.of("line", number)
                .with("service_month", line.serviceMonth())
                .with("corrects_invoice", orNull(line.correctsInvoice()))
                .with("contract", charge.contract())
                .with("schedule", charge.schedule())
                .with("section", charge.type().section())
                .with("charge", charge.type().name())
                .with("title", charge.type().title())
                .with("item", charge.item())
                .with("quantity", charge.quantity())
                .with("unit", charge.unit())
                .with("rate", charge.rate())
                .with("amount", charge.amount())
                .with("formula", charge.working().formula())
                .with("reason", charge.working().reason())
                .with("figures", charge.working().figures());
    }

    static JsonObject draft(WaitingDraft waiting) {
        Invoice head = waiting.head();
        return document("draft", head)
                .with("bill_month", head.billMonth())
                .with("total", head.total())
                .with("change", waiting.difference())
                .with("why", waiting.why())
                .with("outdated", waiting.outdated())
                .with("pdf", "/api/drafts/" + head.number() + "/pdf");
    }

    private static JsonObject document(String numberName, Invoice head) {
        return JsonObject.of(numberName, head.number())
                .with("type", head.type().id())
                .with("provider", head.biller().id())
                .with("customer", head.customer().id())
                .with("name", head.customer().name());
    }

    public static byte[] bytes(Object document) {
        return MAPPER.writeValueAsBytes(document);
    }

    private static @Nullable String orNull(String number) {
        return number.isEmpty() ? null : number;
    }
}
