package org.tailrace.job;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.delivery.Undelivered;
import org.tailrace.model.MonthFinding;
import org.tailrace.tariff.Deadline;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** A status for monitors. They depend on these names, so members may be added but never renamed. */
public final class StatusJson {
    private record Document(
            boolean needsAttention,
            String store,
            int latestLoad,
            @Nullable String lockHolder,
            @Nullable String cutOff,
            List<RunStatus> runs,
            List<MonthFinding> holds,
            List<TrueUp> pendingTrueUps,
            int customersNotReviewed,
            List<Voided> voided,
            List<Deadline> deadlines,
            List<Undelivered> undelivered,
            List<YearMonth> unwritten) {}

    private record TrueUp(
            YearMonth month,
            String provider,
            String customer,
            String correctsInvoice,
            @Nullable BigDecimal amount,
            String cause) {}

    private record Voided(
            YearMonth month,
            String provider,
            String customer,
            String invoice,
            @Nullable String obstacle) {}

    private StatusJson() {}

    public static String of(Status status) {
        var document = new Document(
                status.needsAttention(),
                status.store(),
                status.latestLoad(),
                status.lockHolder(),
                status.cutOff(),
                status.runs(),
                status.holds(),
                status.trueUps().months().stream()
                        .map(each -> new TrueUp(
                                each.month(),
                                each.account().biller().id(),
                                each.account().customer(),
                                each.invoice(),
                                each.amount(),
                                each.cause()))
                        .toList(),
                status.trueUps().notReviewed(),
                status.voided().stream()
                        .map(each -> new Voided(
                                each.month(),
                                each.account().biller().id(),
                                each.account().customer(),
                                each.invoice(),
                                status.unbillable().get(each.invoice())))
                        .toList(),
                status.deadlines(),
                status.undelivered(),
                status.unwritten());
        return JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build()
                .writerWithDefaultPrettyPrinter()
                .writeValueAsString(document);
    }
}
