package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;
import static org.tailrace.tariff.swpa.Southwestern.GENERATION_IN_AREA;
import static org.tailrace.tariff.swpa.Southwestern.LOAD_IN_AREA;
import static org.tailrace.tariff.swpa.Southwestern.SECONDARY_ANCILLARIES;
import static org.tailrace.tariff.swpa.Southwestern.SELF_SUPPLIED;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Increment;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;

/** NFTS-13A §2.6: the ancillary services that go with network and point-to-point transmission. */
enum Ancillary {
    SCHEDULING("scheduling", "Scheduling and dispatch", "2.6.1.1"),
    REACTIVE("reactive", "Reactive supply", "2.6.1.2"),
    REGULATION("regulation", "Regulation and frequency response", "2.6.1.3"),
    SPINNING("spinning-reserve", "Spinning reserve", "2.6.1.4"),
    SUPPLEMENTAL("supplemental-reserve", "Supplemental reserve", "2.6.1.5");

    static final List<ChargeType> CHARGES =
            Arrays.stream(values()).map(Ancillary::type).toList();

    private final String charge;
    private final String title;
    private final String section;

    /** A quantity of transmission on which the services are due, and the share of it that falls on these days. */
    record Base(Increment increment, BigDecimal quantity, DayShare share, Figure figure) {
        static Base ofDemand(Billing billing, String name, BigDecimal kw, NetDemand demand) {
            return new Base(
                    Increment.MONTH,
                    kw,
                    billing.shareOfMonth(),
                    Figure.of(name, kw, "kW", demand.ratchet().peak().source()));
        }
    }

    Ancillary(String charge, String title, String section) {
        this.charge = charge;
        this.title = title;
        this.section = section;
    }

    static void bill(Billing billing, Contract contract, List<Base> bases) {
        for (Ancillary service : values()) {
            if (service.isTakenUnder(contract)) {
                Arrays.stream(Increment.values())
                        .forEach(increment -> service.onTransmission(billing, contract, increment, bases));
            } else if (contract.lists(SECONDARY_ANCILLARIES, service.type())) {
                service.onSecondaryService(billing, contract);
            }
        }
        noticeSecondaryAboveDemand(billing, contract, bases);
    }

    private ChargeType type() {
        return new ChargeType(charge, title, section);
    }

    /** §2.6.2 and §2.6.4. */
    private boolean isTakenUnder(Contract contract) {
        return switch (this) {
            case SCHEDULING, REACTIVE -> true;
            case REGULATION -> contract.flag(LOAD_IN_AREA);
            case SPINNING, SUPPLEMENTAL -> contract.flag(GENERATION_IN_AREA) && !contract.lists(SELF_SUPPLIED, type());
        };
    }

    /** One line per increment, firm and non-firm together. */
    private void onTransmission(Billing billing, Contract contract, Increment increment, List<Base> bases) {
        List<Base> alike = bases.stream()
                .filter(base -> base.increment == increment && base.quantity.signum() != 0)
                .toList();
        if (!alike.isEmpty()) {
            Line line = Line.of(type(), contract).item(increment.id());
            if (increment == Increment.MONTH) {
                alike.forEach(base -> line.plus(base.figure.name(), base.quantity, base.share, increment.unit()));
            } else {
                line.quantity(
                        alike.stream()
                                .map(base -> base.share.ratio().times(base.quantity))
                                .reduce(Ratio.of(ZERO), Ratio::plus),
                        increment.unit());
            }
            billing.add(line.rate(rate(billing, contract, increment))
                    .because("On the transmission billed by the " + increment.id() + ".")
                    .using(alike.stream().map(Base::figure).toList()));
        }
    }

    /** §2.6.3: a service that only the secondary transmission needs is due at its hourly rate on that energy. */
    private void onSecondaryService(Billing billing, Contract contract) {
        Line line = Line.of(type().under("2.6.3"), contract)
                .item("secondary")
                .because("On the energy sent by secondary transmission service.");
        Energy.bill(billing, contract, line, Channel.SECONDARY_KWH, rate(billing, contract, Increment.HOUR));
    }

    private Rate rate(Billing billing, Contract contract, Increment increment) {
        return billing.rate(
                new RateName("swpa.transmission." + name().toLowerCase(Locale.ROOT) + "_" + increment.id()), contract);
    }

    /** §2.1.5 and §2.3.5 limit secondary service to the billed demand. */
    private static void noticeSecondaryAboveDemand(Billing billing, Contract contract, List<Base> bases) {
        BigDecimal billed = bases.stream()
                .filter(base -> base.increment == Increment.MONTH)
                .map(Base::quantity)
                .reduce(ZERO, BigDecimal::add);
        BitSet above = billing.metering()
                .asGiven(contract.id(), Channel.SECONDARY_KWH)
                .values()
                .above(billed)
                .positiveHours();
        if (!above.isEmpty()) {
            billing.notice(
                    contract,
                    "secondary-above-demand",
                    "Secondary service exceeded the billed demand of " + Decimals.withUnit(billed, "kW") + " in "
                            + Spans.briefly(above, billing.month()) + ".");
        }
    }
}
