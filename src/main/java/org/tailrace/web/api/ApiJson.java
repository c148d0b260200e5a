package org.tailrace.web.api;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.model.Charge;
import org.tailrace.model.Customer;
import org.tailrace.model.Figure;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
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

    record Head(
            String invoice,
            String type,
            String provider,
            String customer,
            String name,
            String account,
            YearMonth billMonth,
            LocalDate issued,
            @Nullable LocalDate due,
            BigDecimal total,
            @Nullable String reverses,
            @Nullable String reversedBy,
            @Nullable String pdf) {
        static Head of(Listings.Listed listed) {
            Invoice invoice = listed.invoice();
            Customer customer = invoice.customer();
            return new Head(
                    invoice.number(),
                    invoice.type().id(),
                    invoice.biller().id(),
                    customer.id(),
                    customer.name(),
                    customer.account(),
                    invoice.billMonth(),
                    invoice.issued(),
                    invoice.due(),
                    invoice.total(),
                    orNull(invoice.reverses()),
                    orNull(listed.reversedBy()),
                    listed.hasPdf() ? "/api/invoices/" + invoice.number() + "/pdf" : null);
        }
    }

    record Line(
            int line,
            YearMonth serviceMonth,
            @Nullable String correctsInvoice,
            String contract,
            String schedule,
            String section,
            String charge,
            String title,
            String item,
            @Nullable BigDecimal quantity,
            String unit,
            @Nullable BigDecimal rate,
            BigDecimal amount,
            String formula,
            String reason,
            List<Figure> figures) {
        static Line of(int number, InvoiceLine line) {
            Charge charge = line.charge();
            return new Line(
                    number,
                    line.serviceMonth(),
                    orNull(line.correctsInvoice()),
                    charge.contract(),
                    charge.schedule(),
                    charge.type().section(),
                    charge.type().name(),
                    charge.type().title(),
                    charge.item(),
                    charge.quantity(),
                    charge.unit(),
                    charge.rate(),
                    charge.amount(),
                    charge.working().formula(),
                    charge.working().reason(),
                    charge.working().figures());
        }
    }

    record Whole(
            @JsonUnwrapped Head head,
            List<Line> lines,
            List<Finding> notices,
            @Nullable String approvedBy) {}

    record Draft(
            String draft,
            String type,
            String provider,
            String customer,
            String name,
            YearMonth billMonth,
            BigDecimal total,
            BigDecimal change,
            String why,
            boolean outdated,
            String pdf) {
        static Draft of(WaitingDraft waiting) {
            Invoice head = waiting.head();
            return new Draft(
                    head.number(),
                    head.type().id(),
                    head.biller().id(),
                    head.customer().id(),
                    head.customer().name(),
                    head.billMonth(),
                    head.total(),
                    waiting.difference(),
                    waiting.why(),
                    waiting.outdated(),
                    "/api/drafts/" + head.number() + "/pdf");
        }
    }

    record Overview(@JsonUnwrapped MonthTotals.Total total, List<MonthTotals.ChargeTotal> charges) {}

    private ApiJson() {}

    public static byte[] bytes(Object document) {
        return MAPPER.writeValueAsBytes(document);
    }

    private static @Nullable String orNull(String number) {
        return number.isEmpty() ? null : number;
    }
}
