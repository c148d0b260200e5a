package org.tailrace.answers;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Account;
import org.tailrace.model.Channel;
import org.tailrace.model.Charge;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Invoice;
import org.tailrace.model.Measurements;
import org.tailrace.model.Rated;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Tariffs;

/** What a month whose readings are not all in has earned so far, and is heading for. */
public final class Forecast {

    public static final String METHOD =
            "To date is the bill if nothing more were used, so charges by the month count in full. "
                    + "For the projection, an hour that has not come takes the mean of those that have at its time of day, on weekdays or at weekends. "
                    + "So no peak rises, and true-ups are left out.";

    /**
     * One account's month.
     *
     * @param through the last day of its readings; null if it has none
     * @param basis how it was projected, or why it could not be
     */
    public record Row(Account account, @Nullable LocalDate through, Rated toDate, Rated projected, String basis) {}

    /** How far a customer's readings reach. */
    private record Reach(ClockMonth month, int hours) {}

    private final Store store;
    private final Snapshot inputs;
    private final YearMonth month;
    private final Set<String> billed;
    private final Map<String, String> customerOfId = new HashMap<>();
    private final Map<String, Optional<Reach>> reaches = new HashMap<>();

    public Forecast(Store store, Snapshot inputs, YearMonth month) {
        this.store = store;
        this.inputs = inputs;
        this.month = month;
        this.billed = store.invoices().ofMonth(month).stream()
                .filter(document -> document.type() == Invoice.Type.REGULAR)
                .map(document -> document.customer().id())
                .collect(toSet());
        for (String customer : inputs.registers().contractHolders()) {
            inputs.registers().contracts(customer, month).stream()
                    .flatMap(this::idsOf)
                    .forEach(id -> customerOfId.putIfAbsent(id, customer));
        }
    }

    private Stream<String> idsOf(Contract contract) {
        return Stream.concat(
                Stream.of(contract.id()),
                inputs.registers().points(contract.id(), month).stream()
                        .flatMap(point -> Stream.concat(Stream.of(point.id()), point.meterIds().stream())));
    }

    public List<Row> all() {
        return of(Tariffs.accounts(month, inputs.registers(), inputs.rates()).stream()
                .sorted()
                .toList());
    }

    /** Monthly figures are carried over only for an account that is held without them. */
    public List<Row> of(List<Account> accounts) {
        Map<Account, Row> rows = new LinkedHashMap<>();
        project(accounts, false).forEach(row -> rows.put(row.account, row));
        project(
                        rows.values().stream()
                                .filter(row -> row.projected.held() && row.through != null)
                                .map(Row::account)
                                .toList(),
                        true)
                .stream()
                .filter(row -> !row.projected.held())
                .forEach(row -> rows.put(row.account, row));
        return List.copyOf(rows.values());
    }

    private List<Row> project(List<Account> accounts, boolean carrying) {
        Map<Account, List<Rated>> soFar = rate(accounts, true, carrying);
        Map<Account, List<Rated>> whole = rate(accounts, false, carrying);
        return accounts.stream()
                .map(account -> {
                    Optional<Reach> reach = reachOf(account.customer());
                    Rated projected = requireNonNull(whole.get(account)).get(0);
                    return new Row(
                            account,
                            reach.map(own -> own.month.day(own.hours - 1)).orElse(null),
                            requireNonNull(soFar.get(account)).get(0),
                            projected,
                            projected.held()
                                    ? (reach.isEmpty()
                                                    ? "It has no readings yet to project from. "
                                                    : "It cannot be projected. ")
                                            + projected.holds().get(0).reason()
                                    : reach.map(own -> "Its readings reach " + own.hours + " of the "
                                                            + own.month.hours() + " hours.")
                                                    .orElse("It has no hourly values, so nothing is projected.")
                                            + (carrying
                                                    ? " The monthly figures that it lacks are those of "
                                                            + month.minusMonths(1) + "."
                                                    : ""));
                })
                .toList();
    }

    private Map<Account, List<Rated>> rate(List<Account> accounts, boolean stopping, boolean carrying) {
        Function<String, Optional<Integer>> hoursCome = id ->
                Optional.ofNullable(customerOfId.get(id)).flatMap(this::reachOf).map(Reach::hours);
        return new Trial(
                        store,
                        inputs,
                        inputs.registers(),
                        inputs.rates(),
                        real -> new Projection(real, month, hoursCome, stopping, carrying))
                .rate(accounts, List.of(month));
    }

    /** Its last metered hour. Schedules may be given ahead, so they count only if it has no meter. A month that has been billed is whole. */
    private Optional<Reach> reachOf(String customer) {
        return reaches.computeIfAbsent(customer, unused -> {
            Measurements data =
                    Folio.ofCustomers(store, inputs, List.of(customer)).inputs().measurements();
            return lastHour(customer, data, List.of(Channel.KWH))
                    .or(() -> lastHour(customer, data, data.columns()))
                    .map(reach -> billed.contains(customer) ? new Reach(reach.month, reach.month.hours()) : reach);
        });
    }

    private Optional<Reach> lastHour(String customer, Measurements data, List<HourlyColumn> columns) {
        return inputs.registers().contracts(customer, month).stream()
                .flatMap(contract -> {
                    ClockMonth clock = ClockMonth.of(contract.billingArea(), month);
                    return idsOf(contract)
                            .flatMap(id -> columns.stream()
                                    .map(column -> new Reach(
                                            clock,
                                            data.readings(id, column, clock)
                                                    .givenHours()
                                                    .length())));
                })
                .filter(reach -> reach.hours > 0)
                .max(comparing(Reach::hours));
    }

    public static Listing<Row> listing(List<Row> rows) {
        return Listing.of("", rows)
                .text("customer", row -> row.account.customer())
                .text("provider", row -> row.account.biller().id())
                .text("through", Row::through)
                .money("to_date", row -> row.projected.held() ? "" : totalOf(row.toDate))
                .money("projected", row -> totalOf(row.projected))
                .withTotal()
                .column("basis", Column.Kind.NOTE, Row::basis);
    }

    private static Object totalOf(Rated rated) {
        return rated.held() ? "" : Decimals.sum(rated.charges(), Charge::amount).setScale(2);
    }
}
