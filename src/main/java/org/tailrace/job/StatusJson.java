package org.tailrace.job;

import java.time.YearMonth;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.report.JsonObject;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** A status for monitors. They depend on these names, so members may be added but never renamed. */
public final class StatusJson {
    private StatusJson() {}

    public static String of(Status status) {
        Stream<JsonObject> trueUps = status.trueUps().months().stream()
                .map(each -> of(each.month(), each.account())
                        .with("corrects_invoice", each.invoice())
                        .with("amount", each.amount())
                        .with("cause", each.cause()));
        Stream<JsonObject> voided = status.voided().stream()
                .map(each -> of(each.month(), each.account())
                        .with("invoice", each.invoice())
                        .with("obstacle", status.unbillable().get(each.invoice())));
        JsonObject document = JsonObject.of("needs_attention", status.needsAttention())
                .with("store", status.store())
                .with("latest_load", status.latestLoad())
                .with("lock_holder", status.lockHolder())
                .with("cut_off", status.cutOff())
                .with("runs", status.runs())
                .with("holds", status.holds())
                .with("pending_true_ups", trueUps.toList())
                .with("customers_not_reviewed", status.trueUps().notReviewed())
                .with("voided", voided.toList())
                .with("deadlines", status.deadlines())
                .with("undelivered", status.undelivered())
                .with("unwritten", status.unwritten())
                .with("unmatched_receipts", status.unmatched())
                .with("late_charges_waiting", status.lateChargesWaiting());
        return JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build()
                .writerWithDefaultPrettyPrinter()
                .writeValueAsString(document);
    }

    private static JsonObject of(YearMonth month, Account account) {
        return JsonObject.of("month", month)
                .with("provider", account.biller().id())
                .with("customer", account.customer());
    }
}
