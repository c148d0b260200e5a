package org.tailrace.tariff.checks;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Point;
import org.tailrace.model.Tenure;
import org.tailrace.model.Tenures;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.metering.CustomerPoint;

/** A metered kW or kWh bears each charge once. Where one would fall twice, the rows must say how it is shared. */
public record SharedPoints(Billing billing, Tenure own) {
    /** One payment of a charge at a place: a contract's, or that of all of a customer's contracts together. */
    private record Claim(List<Tenure> rows) {
        BigDecimal share() {
            return CustomerPoint.shareOf(rows);
        }
    }

    public static void check(Billing billing) {
        billing.contracts().forEach(contract -> check(billing, contract));
    }

    public static void check(Billing billing, Contract contract) {
        Tenures tenures = billing.registers().tenures();
        for (Tenure own : tenures.ofContract(contract.id())) {
            if (own.runsIn(billing.month())) {
                List<Tenure> touching = tenures.touching(own.point());
                if (touching.size() > 1
                        || own.point().statesShare()
                        || own.point().meters().stream().anyMatch(Point.Meter::hasFactor)) {
                    SharedPoints shared = new SharedPoints(billing, own);
                    shared.check(touching);
                    shared.noticeOtherMeters(touching);
                }
            }
        }
    }

    /** Who shares a place changes only when a tenure begins or ends. */
    private void check(List<Tenure> touching) {
        ClockMonth month = billing.month();
        Stream.concat(
                        Stream.of(month.start(0).toInstant()),
                        touching.stream().flatMap(each -> Stream.of(each.start(), each.end())))
                .filter(time -> month.contains(time) && own.covers(time))
                .distinct()
                .forEach(time -> {
                    for (String place : added(own.point())) {
                        List<Tenure> there = touching.stream()
                                .filter(each -> each.covers(time)
                                        && (each.point().id().equals(own.point().id())
                                                || added(each.point()).contains(place)))
                                .toList();
                        billing.schedule()
                                .chargesAt(billing, own)
                                .forEach(charge -> check(place, charge.name(), claims(there, charge.name())));
                    }
                });
    }

    /** Neither is wrong in itself, but each is often a row that was not brought up to date. */
    private void noticeOtherMeters(List<Tenure> touching) {
        Point point = own.point();
        if (billing.schedule().chargesAt(billing, own).isEmpty()) {
            return;
        }
        touching.stream()
                .filter(other -> other.point().id().equals(point.id())
                        && other.hoursIn(billing.month()).intersects(own.hoursIn(billing.month())))
                .filter(other -> !Set.copyOf(other.point().meters()).equals(Set.copyOf(point.meters())))
                .forEach(other -> billing.notice(
                        own.contract(),
                        "meters-differ",
                        point.id() + " has other meters under " + own.contract().id() + " ("
                                + point.entry().source() + ") than under "
                                + other.contract().id() + " ("
                                + other.point().entry().source() + "). Each is billed on its own."));
        Tenures tenures = billing.registers().tenures();
        tenures.elsewhere(point).stream()
                .filter(other ->
                        billing.month().contains(own.start()) && !other.end().isAfter(own.start()))
                .filter(other -> tenures.ofPoint(point.id()).stream()
                        .noneMatch(before -> before.start().isBefore(own.start())
                                && before.point().hasMetersOf(point)))
                .map(other -> other.point().id())
                .distinct()
                .forEach(
                        other -> billing.notice(
                                own.contract(),
                                "meter-moved",
                                point.id() + " (" + point.entry().source() + ") has a meter that was part of " + other
                                        + ". Its past demand stays with that point. If it should move too, CLEAR those hours and give each point its monthly figures."));
    }

    /** A meter that one point adds and another deducts counts once, so only those that are added matter. */
    private static List<String> added(Point point) {
        return point.readFrom(Channel.KWH).stream()
                .filter(meter -> !meter.subtracted())
                .map(Point.Meter::id)
                .toList();
    }

    private List<Claim> claims(List<Tenure> there, String charge) {
        List<Claim> claims = new ArrayList<>();
        Map<List<String>, List<Tenure>> pooled = new LinkedHashMap<>();
        for (Tenure tenure : there) {
            for (PointCharge each : billing.schedule().chargesAt(billing, tenure)) {
                if (each.name().equals(charge) && each.pooled()) {
                    pooled.computeIfAbsent(payer(tenure), unused -> new ArrayList<>())
                            .add(tenure);
                } else if (each.name().equals(charge)) {
                    claims.add(new Claim(List.of(tenure)));
                }
            }
        }
        // A customer that pays the charge by contract there does not pay its pooled alternative as well.
        claims.forEach(claim -> pooled.remove(payer(claim.rows.get(0))));
        pooled.values().forEach(rows -> claims.add(new Claim(rows)));
        return claims;
    }

    private static List<String> payer(Tenure tenure) {
        return List.of(tenure.contract().customer(), tenure.point().id());
    }

    private void check(String place, String charge, List<Claim> claims) {
        if (rows(claims).stream().noneMatch(row -> row.point().takesPartOf(place))) {
            checkShares(place, charge, claims);
            return;
        }
        // A factor divides a meter, but not a point's schedules and figures, so one point's rows still need shares.
        String point = own.point().id();
        List<Claim> here = claims.stream()
                .filter(claim -> claim.rows.get(0).point().id().equals(point))
                .toList();
        if (rows(here).size() > 1) {
            checkShares(point, charge, here);
        }
        checkFactors(place, charge, claims);
    }

    private void checkFactors(String meter, String charge, List<Claim> claims) {
        BigDecimal total = Decimals.sum(claims, claim -> CustomerPoint.shareOf(claim.rows, meter));
        String pct = Decimals.withUnit(total, "%");
        String who = who(rows(claims));
        if (total.compareTo(Point.WHOLE.add(Point.Meter.LOSSES_PCT)) > 0
                || !rows(claims).stream()
                        .map(Tenure::point)
                        .allMatch(row -> row.statesShare() || row.takesPartOf(meter))) {
            billing.hold(
                    own.contract(),
                    "shared-point",
                    "The parts of " + meter + " that bear " + charge + " add up to " + pct + ": " + who
                            + ". Give it factors in these rows that add up to 1, or end those that no longer apply with `to`.");
        } else if (total.compareTo(Point.WHOLE.subtract(Point.Meter.LOSSES_PCT)) < 0) {
            billing.notice(
                    own.contract(),
                    "shares-below-100",
                    "Only " + pct + " of " + meter + " bears " + charge + ": " + who + ".");
        }
    }

    private static List<Tenure> rows(List<Claim> claims) {
        return claims.stream().flatMap(claim -> claim.rows.stream()).toList();
    }

    private static String who(List<Tenure> rows) {
        return rows.stream()
                .map(row -> row.contract().id() + " ("
                        + (row.point().statesShare()
                                ? Decimals.withUnit(row.point().sharePct(), "%") + ", "
                                : "") + row.point().entry().source() + ")")
                .collect(joining(" and "));
    }

    private void checkShares(String place, String charge, List<Claim> claims) {
        List<Tenure> rows = rows(claims);
        BigDecimal total = Decimals.sum(claims, Claim::share);
        String who = who(rows);
        if (claims.size() > 1 && !rows.stream().allMatch(row -> row.point().statesShare())) {
            billing.hold(
                    own.contract(),
                    "shared-point",
                    place + " would bear " + charge + " more than once, under " + who
                            + ". Give each of these rows its share_pct, or end those that no longer apply with `to`.");
        } else if (total.compareTo(Point.WHOLE) > 0) {
            billing.hold(
                    own.contract(),
                    "shared-point",
                    "The shares of " + place + " that bear " + charge + " add up to " + Decimals.withUnit(total, "%")
                            + ": " + who + ". Correct them, so that they add up to 100.");
        } else if (total.compareTo(Point.WHOLE) < 0) {
            billing.notice(
                    own.contract(),
                    "shares-below-100",
                    "Only " + Decimals.withUnit(total, "%") + " of " + place + " bears " + charge + ": " + who + ".");
        }
    }
}
