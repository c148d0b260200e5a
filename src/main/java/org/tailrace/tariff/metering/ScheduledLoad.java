package org.tailrace.tariff.metering;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Metering;

/** Everything that was scheduled to a load, Federal energy included, whichever way the office keeps its schedules. */
public final class ScheduledLoad {
    private ScheduledLoad() {}

    /** {@code load} is what the schedule will be set against. It tells whether a schedule that does not say can be trusted. */
    public static Hourly of(Billing billing, Contract contract, Point point, Series load) {
        Metering metering = billing.metering();
        Hourly scheduled = metering.complete(contract, point, Channel.SCHEDULED_KWH);
        String stated = point.isLoad() ? stated(billing, contract, point) : "yes";
        if (stated.equals("yes")) {
            return scheduled;
        }
        Hourly federal = metering.asGiven(point, Channel.FEDERAL_KWH);
        if (stated.equals("no")) {
            return new Hourly(
                    scheduled.name() + " with its federal_kwh",
                    scheduled.values().plus(federal.values()),
                    Stream.concat(scheduled.parts().stream(), federal.parts().stream())
                            .toList());
        }
        if (!federal.isEmpty()
                && metering.isComplete(point, Channel.KWH)
                && metering.isComplete(point, Channel.SCHEDULED_KWH)) {
            Series shortfall = load.minus(scheduled.values())
                    .where(hour -> federal.values().signum(hour) != 0);
            BigDecimal asGiven = shortfall.abs().sum();
            BigDecimal withFederal = shortfall.minus(federal.values()).abs().sum();
            if (withFederal.add(withFederal).compareTo(asGiven) < 0) {
                billing.hold(
                        contract,
                        "federal-in-schedule",
                        scheduled.name()
                                + " seems to leave out the Federal energy: in the hours that have some, it is off by "
                                + Decimals.withUnit(asGiven, "kWh") + " as given, and by "
                                + Decimals.withUnit(withFederal, "kWh")
                                + " with that added. Set federal_in_schedule of the point ("
                                + point.entry().source() + ") to no, or to yes if the schedule is whole.");
            }
        }
        return scheduled;
    }

    /** Any of the customer's rows of the point may say. */
    private static String stated(Billing billing, Contract contract, Point point) {
        List<String> answers = billing.registers().tenures().ofPoint(point.id()).size() == 1
                ? List.of(point.federalInSchedule())
                : billing.allContracts().stream()
                        .filter(each -> each.billingArea().equals(contract.billingArea()))
                        .flatMap(each -> billing.points(each).stream())
                        .filter(row -> row.id().equals(point.id()))
                        .map(Point::federalInSchedule)
                        .filter(answer -> !answer.isEmpty())
                        .distinct()
                        .toList();
        if (answers.size() > 1) {
            billing.hold(
                    contract,
                    "terms-differ",
                    "The rows of " + point.id() + " disagree on federal_in_schedule. Make them the same.");
        }
        return answers.isEmpty() ? "" : answers.get(0);
    }
}
