package org.tailrace.inquiry;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Measure;
import org.tailrace.model.Measurements;
import org.tailrace.model.Registers;
import org.tailrace.model.Sourced;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.CheckMeters;
import org.tailrace.tariff.MeterPlan.Leg;
import org.tailrace.tariff.metering.CustomerPoint;

/** The energy of some of a customer's contracts in a month, in whole kWh. */
public record ContractEnergy(Registers registers, Measurements data) {

    private static final List<Channel> BOUGHT =
            List.of(Channel.PEAKING_KWH, Channel.SUPPLEMENTAL_KWH, Channel.EXCESS_KWH);

    /** A point that is on several of its contracts counts once. */
    public BigDecimal metered(Collection<String> contracts, YearMonth yearMonth) {
        Map<String, List<Tenure>> points = contracts.stream()
                .flatMap(contract -> registers.tenures().ofContract(contract).stream())
                .collect(groupingBy(tenure -> tenure.point().id()));
        BigDecimal kwh = ZERO;
        for (List<Tenure> tenures : points.values()) {
            BitSet counted = new BitSet();
            for (Tenure tenure : tenures) {
                ClockMonth month = ClockMonth.of(tenure.contract().billingArea(), yearMonth);
                BitSet hours = tenure.hoursIn(month);
                hours.andNot(counted);
                counted.or(hours);
                if (!hours.isEmpty()) {
                    Instant first = month.start(hours.nextSetBit(0)).toInstant();
                    BigDecimal share = CustomerPoint.shareOf(
                            tenures.stream().filter(each -> each.covers(first)).toList());
                    for (Leg leg : new CheckMeters(data, month).divide(new Leg(tenure.point(), hours), Channel.KWH)) {
                        kwh = kwh.add(energy(leg, month).multiply(share).movePointLeft(2));
                    }
                }
            }
        }
        return kwh.setScale(0, RoundingMode.HALF_UP);
    }

    private BigDecimal energy(Leg leg, ClockMonth month) {
        return Decimals.sum(
                leg.row().readFrom(Channel.KWH),
                meter -> data.hourly(meter.id(), Channel.KWH, month)
                        .within(leg.hours())
                        .orZero()
                        .sum()
                        .multiply(meter.subtracted() ? meter.factor().negate() : meter.factor()));
    }

    /** Peaking, supplemental and excess energy. */
    public BigDecimal bought(Collection<String> contracts, YearMonth month) {
        BigDecimal kwh = ZERO;
        for (Contract contract : contracts.stream()
                .flatMap(id -> registers.contract(id, month).stream())
                .toList()) {
            for (Channel channel : BOUGHT) {
                Sourced total = data.monthly(contract.id(), month).get(Measure.totalOf(channel));
                kwh = kwh.add(
                        total != null
                                ? total.value()
                                : data.hourly(contract.id(), channel, ClockMonth.of(contract.billingArea(), month))
                                        .orZero()
                                        .sum());
            }
        }
        return kwh.setScale(0, RoundingMode.HALF_UP);
    }
}
