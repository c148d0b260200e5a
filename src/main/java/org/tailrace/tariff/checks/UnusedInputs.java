package org.tailrace.tariff.checks;

import static java.util.Comparator.comparing;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.Event;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputUse;
import org.tailrace.model.Point;
import org.tailrace.model.Readings;
import org.tailrace.model.Registers;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Reads;

/** Lists what was loaded for a month under a customer's running contracts, and that no rule of the schedule read. */
public final class UnusedInputs {
    /** The columns of points that ask for a charge or change one, as any that a definition declares does. */
    private static final List<String> POINT_TERMS = List.of(
            "transformation",
            "radial",
            "imbalance",
            "transformer_loss_pct",
            "nameplate_kw",
            "exported",
            "outside_market",
            "federal_in_schedule");

    /** The other built-in ones, which only describe. */
    private static final Set<String> DESCRIBING =
            Set.of("point", "contract", "from", "to", "kind", "meters", "check_meters", "resource", "share_pct");

    private final Billing billing;
    private final Registers registers;
    private final ClockMonth month;
    private final Set<String> read;
    private final Map<String, Finding> unread = new LinkedHashMap<>();

    private UnusedInputs(Billing billing) {
        this.billing = billing;
        this.registers = billing.registers();
        this.month = billing.month();
        this.read = billing.reads().names();
    }

    public static InputUse of(Billing billing) {
        UnusedInputs inputs = new UnusedInputs(billing);
        if (!billing.held()) {
            billing.contracts().forEach(inputs::ofContract);
        }
        boolean alone = billing.allContracts().stream().allMatch(billing.schedule()::covers);
        return new InputUse(alone ? Set.of() : new TreeSet<>(inputs.read), inputs.unread);
    }

    private void ofContract(Contract contract) {
        String id = contract.id();
        for (Billing part : billing.parts(contract)) {
            Entry row = registers.contract(id, part.days()).orElseThrow().entry();
            billing.schedule().services().stream()
                    .filter(contract::is)
                    .flatMap(service -> service.terms().stream())
                    .filter(term -> !row.text(term.column()).isEmpty())
                    .forEach(term -> term(contract, id, row, term.column()));
        }
        series(contract, id, channel -> channel.holder() == Holder.CONTRACT, registers.hoursOf(id, month));
        figures(contract, id);
        registers.renewals().lineage(contract).forEach(each -> events(contract, each.id()));
        registers.reservations(id).forEach(reservation -> figures(contract, reservation.id()));
        rates(contract, id, "");
        if (contract.firstMonth().equals(month.yearMonth())) {
            registers
                    .renewals()
                    .renewedBy(contract)
                    .forEach(earlier -> rates(
                            contract,
                            earlier.id(),
                            " It does not pass to the renewal: load it for " + id + " too, if it still applies."));
        }
        for (Tenure tenure : registers.tenures().ofContract(id)) {
            if (tenure.runsIn(month)) {
                Entry row = tenure.point().entry();
                Stream.concat(
                                POINT_TERMS.stream(),
                                row.cells().keySet().stream().sorted())
                        .filter(column -> !DESCRIBING.contains(column))
                        .filter(column -> !List.of("", "no", "0").contains(row.text(column)))
                        .forEach(column -> term(contract, tenure.point().id(), row, column));
                if (!isChargedToAnother(tenure)) {
                    ofPoint(contract, tenure.point(), tenure.hoursIn(month));
                }
            }
        }
    }

    /** What another account's rules read is not known here, so a point on which one pays anything is passed over. */
    private boolean isChargedToAnother(Tenure own) {
        return registers.tenures().touching(own.point()).stream()
                .filter(other -> other.runsIn(month))
                .anyMatch(other -> !other.contract().billingArea().equals(month.billingArea())
                        || (!other.contract().customer().equals(billing.customer())
                                && !billing.schedule().chargesAt(billing, other).isEmpty()));
    }

    private void ofPoint(Contract contract, Point point, BitSet hours) {
        point.readFrom(Channel.KWH).forEach(meter -> series(contract, meter.id(), HourlyColumn::metered, hours));
        series(contract, point.id(), channel -> channel.holder() == Holder.POINT && !channel.metered(), hours);
        figures(contract, point.id());
        events(contract, point.id());
    }

    private void term(Contract contract, String id, Entry row, String column) {
        report(contract, Reads.term(column, row.text(column), id), row::source, "");
    }

    private void series(Contract contract, String id, Predicate<HourlyColumn> which, BitSet hours) {
        for (HourlyColumn channel : billing.measurements().columns()) {
            if (which.test(channel) && !billing.reads().has(id, channel)) {
                Readings readings =
                        billing.measurements().readings(id, channel, month).within(hours);
                // Exports fill the columns that do not apply with zeros.
                if (!readings.isEmpty() && !readings.orZero().nonZeroHours().isEmpty()) {
                    report(contract, Reads.name(channel.column(), id), readings::source, "");
                }
            }
        }
    }

    private void figures(Contract contract, String id) {
        // Closing balances are for the next month, which opens with them if the point's imbalance is settled.
        boolean settled = billing.reads().has(id, Channel.SCHEDULED_KWH);
        billing.measurements().monthly(id, month.yearMonth()).entrySet().stream()
                .filter(figure -> figure.getValue().value().signum() != 0
                        && !(settled && figure.getKey().isBalance()))
                .sorted(comparing(figure -> figure.getKey().name()))
                .forEach(figure -> report(
                        contract, Reads.name("monthly " + figure.getKey().name(), id), figure.getValue()::source, ""));
    }

    private void events(Contract contract, String id) {
        registers.events(id).stream()
                .filter(event ->
                        event.amount().isEmpty() && event.kind() != Event.Kind.ACCEPT_READING && event.touches(month))
                .forEach(event -> report(contract, Reads.name(event), event.entry()::source, ""));
    }

    private void rates(Contract contract, String item, String advice) {
        for (RateRow row : billing.rates().ofItem(item)) {
            RateName name = row.definition().name();
            boolean restated = !item.equals(contract.id())
                    && billing.rates().ofItem(contract.id()).stream()
                            .anyMatch(own -> own.definition().equals(row.definition()));
            if (row.months().contains(month.yearMonth()) && !restated && !isForNoCharge(name)) {
                report(
                        contract,
                        Reads.name(name.name(), item) + (item.equals(contract.id()) ? "" : " for " + contract.id()),
                        row::source,
                        advice);
            }
        }
    }

    /** The checks on readings and the terms of late payment are read by no schedule's rules. */
    private static boolean isForNoCharge(RateName rate) {
        return rate.name().matches("(checks|late)\\..*|[^.]*\\.late\\.(method|penalty_pct)");
    }

    private void report(Contract contract, String name, Supplier<String> source, String advice) {
        if (!read.contains(name)) {
            unread.computeIfAbsent(
                    name,
                    unused -> new Finding(
                            contract.id(),
                            InputUse.UNUSED,
                            "No rule read " + name + " in " + month + " (" + source.get() + ")." + advice));
        }
    }
}
