package org.tailrace.tariff;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Channel;
import org.tailrace.model.Charge;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Hours;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.model.LossDue;
import org.tailrace.model.Measure;
import org.tailrace.model.Measurements;
import org.tailrace.model.Rated;
import org.tailrace.model.Readings;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Sourced;
import org.tailrace.model.StoredTariff;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * One customer's month, set up in memory for a test of the rules. Rows are written as {@code column=value} pairs with
 * commas between them, in the clean form of {@link Entry}. Times are on the area's clock. The customer is {@code A},
 * unless a row or {@link #of} names another.
 */
public final class Scenario implements Measurements {
    private static final InputFile FILE = new InputFile(1, 1, "test.csv", false);

    private record SeriesKey(String id, String column, YearMonth month) {}

    private record FigureKey(String id, YearMonth month) {}

    private final Biller provider;
    private final BillingArea area;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<SeriesKey, Layer> layers = new HashMap<>();
    private final Map<FigureKey, Map<Measure, Sourced>> figures = new HashMap<>();
    private final List<LossDue> losses = new ArrayList<>();
    private final Map<YearMonth, Boolean> invoiced = new HashMap<>();
    private Summaries summaries = Summaries.NONE;
    private ClockMonth month;
    private String customer = "A";

    /** Under a definition, whose provider it bills for. */
    public static Scenario defined(String yaml, String month) {
        StoredTariff tariff = Catalog.read(yaml, FILE).stored();
        Scenario scenario = new Scenario(tariff.provider(), tariff.area(), month);
        scenario.entries.add(tariff.entry());
        return scenario;
    }

    public Scenario(Biller provider, BillingArea area, String month) {
        this.provider = provider;
        this.area = area;
        this.month = ClockMonth.of(area, YearMonth.parse(month));
    }

    /** Moves to another month: the one that data is given for, and that is billed. */
    public Scenario in(String other) {
        month = ClockMonth.of(area, YearMonth.parse(other));
        return this;
    }

    /** Turns to another customer: the one that contracts are given for, and that is billed. */
    public Scenario of(String other) {
        customer = other;
        return this;
    }

    /** From now on summaries are kept. Nothing drops them when an input changes, as the store would. */
    public Scenario keepingSummaries() {
        summaries = Summaries.inMemory();
        return this;
    }

    public ClockMonth month() {
        return month;
    }

    /** It starts in the current month, unless the row has a {@code from}. */
    public Scenario contract(String id, String service, String cells) {
        return row(
                Register.CONTRACTS,
                "contract=" + id + ", customer=" + customer + ", service=" + service + ", from=" + month + ", "
                        + cells);
    }

    public Scenario point(String id, String contract, String cells) {
        return row(Register.POINTS, "point=" + id + ", contract=" + contract + ", " + cells);
    }

    /** {@code kind} is the class and the increment, as in {@code firm week}. */
    public Scenario reservation(String id, String contract, String kind, String start, String end, String cells) {
        String[] words = kind.split(" ", 2);
        return row(
                Register.RESERVATIONS,
                "reservation=" + id + ", contract=" + contract + ", class=" + words[0] + ", increment=" + words[1]
                        + span(start, end) + cells);
    }

    public Scenario event(String kind, String id, String start, String end, String cells) {
        return row(
                Register.EVENTS,
                "event=E" + entries.size() + ", kind=" + kind + ", id=" + id + span(start, end) + cells);
    }

    /** A user's rate from the current month on. */
    public Scenario rate(String name, String value) {
        return rate(name, value, "");
    }

    public Scenario rate(String name, String value, String cells) {
        return row(Register.RATES, "rate=" + name + ", value=" + value + ", from=" + month + ", " + cells);
    }

    /** Gives every hour of the month one value. */
    public Scenario everyHour(String id, Channel channel, Number value) {
        return hours(id, channel, hour -> value);
    }

    /** An hour for which the function gives null has no value. */
    public Scenario hours(String id, Channel channel, IntFunction<Number> value) {
        return hours(id, channel.column(), value);
    }

    /** The same, of a column that a definition declares. */
    public Scenario hours(String id, String column, IntFunction<Number> value) {
        for (int hour = 0; hour < month.hours(); hour++) {
            Number given = value.apply(hour);
            if (given != null) {
                layer(id, column).put(hour, new BigDecimal(given.toString()), hour + 2);
            }
        }
        return this;
    }

    /** Gives the energy of each quarter hour of the month, which are numbered from 0. */
    public Scenario quarters(String id, Channel channel, IntUnaryOperator energy) {
        List<Layer> upTo =
                Stream.generate(() -> new Layer(FILE, month.hours())).limit(3).toList();
        layer(id, channel).withQuarters(() -> upTo);
        for (int hour = 0; hour < month.hours(); hour++) {
            long sum = 0;
            for (int quarter = 0; quarter < 4; quarter++) {
                sum += energy.applyAsInt(4 * hour + quarter);
                (quarter == 3 ? layer(id, channel) : upTo.get(quarter)).put(hour, sum, 0, hour + 2);
            }
        }
        return this;
    }

    /** Sets the hour that starts at a local time, such as {@code 2021-03-04T17:00}, in the current month. */
    public Scenario hour(String id, Channel channel, String start, Number value) {
        int hour = (int) month.firstHourFrom(time(start).toInstant());
        layer(id, channel).put(hour, new BigDecimal(value.toString()), hour + 2);
        return this;
    }

    public Scenario without(String id, Channel channel, String start) {
        layer(id, channel).clear((int) month.firstHourFrom(time(start).toInstant()), 0);
        return this;
    }

    public Scenario monthly(String id, Measure measure, Number value) {
        figures.computeIfAbsent(new FigureKey(id, month.yearMonth()), unused -> new HashMap<>())
                .put(measure, new Sourced(new BigDecimal(value.toString()), "monthly.csv"));
        return this;
    }

    /** Gives one figure to each of the months before the current one. */
    public Scenario monthsBefore(int count, String id, Measure measure, Number value) {
        ClockMonth current = month;
        for (int back = 1; back <= count; back++) {
            month = current.minusMonths(back);
            monthly(id, measure, value);
        }
        month = current;
        return this;
    }

    public Inputs inputs() {
        Registers registers = new Registers(entries);
        return new Inputs(registers, Tariffs.rateBook(registers), this);
    }

    public Rated bill() {
        return Tariffs.rate(new Account(provider, customer), month.yearMonth(), inputs(), past());
    }

    /** Bills the month, and fixes its losses as issuing it would. */
    public Rated issue() {
        Rated rated = bill();
        rated.losses().stream().filter(due -> due.scheduled() || !rated.held()).forEach(losses::add);
        invoiced.put(month.yearMonth(), !rated.charges().isEmpty());
        return rated;
    }

    /** The lines of a charge. The month must not be held. */
    public List<Charge> lines(String charge) {
        Rated rated = bill();
        assertThat(rated.holds()).isEmpty();
        List<Charge> lines = rated.charges().stream()
                .filter(line -> line.type().name().equals(charge))
                .toList();
        requireHoursOnTheBill(lines);
        return lines;
    }

    /** A schedule's shortcut to its hourly charges must miss none. */
    private void requireHoursOnTheBill(List<Charge> lines) {
        var attached = Tariffs.hours(new Account(provider, customer), month.yearMonth(), inputs(), past());
        for (Schedule schedule : Catalog.of(inputs().registers()).of(provider)) {
            Billing whole = Billing.compute(schedule, customer, month.yearMonth(), inputs(), past());
            lines.forEach(line -> whole.hoursOf(line.key()).ifPresent(hours -> {
                assertThat(Tariffs.mayHaveHours(
                                provider, inputs().registers(), line.type().name()))
                        .isTrue();
                assertThat(attached.get(line.key()).get().amounts().sum())
                        .isEqualTo(hours.amounts().sum());
            }));
        }
    }

    /** The sum of a charge's lines, as in {@code 4500.00}; {@code none} if it has no line. */
    public String amount(String charge) {
        return lines(charge).stream()
                .map(Charge::amount)
                .reduce(BigDecimal::add)
                .map(BigDecimal::toPlainString)
                .orElse("none");
    }

    /** The hours behind a charge's only line. */
    public Hours hoursOf(String charge) {
        assertThat(lines(charge)).hasSize(1);
        return Tariffs.hours(
                        new Account(provider, customer),
                        month.yearMonth(),
                        inputs(),
                        past(),
                        lines(charge).get(0).key())
                .orElseThrow();
    }

    /** Each hold as {@code code: reason}. */
    public List<String> holds() {
        return words(bill().holds());
    }

    /** Each notice as {@code code: reason}; but not of flat readings, which most scenarios have for simplicity. */
    public List<String> notices() {
        return words(bill().notices().stream()
                .filter(notice -> !List.of("flat-readings", "zero-readings").contains(notice.code()))
                .toList());
    }

    /** The lines of a charge, each as {@code contract item amount}. */
    public List<String> items(String charge) {
        return lines(charge).stream()
                .map(line -> (line.contract() + " " + line.item()).strip() + " " + line.amount())
                .toList();
    }

    /** The name of each input that no rule read. */
    public Set<String> unused() {
        assertThat(holds()).isEmpty();
        return bill().inputs().unread().keySet();
    }

    @Override
    public Readings hourly(String id, Channel channel, ClockMonth of) {
        return readings(id, channel, of);
    }

    @Override
    public Readings hourly(String id, DeclaredInput input, ClockMonth of) {
        return readings(id, input, of);
    }

    @Override
    public Readings readings(String id, HourlyColumn column, ClockMonth of) {
        return new Readings(
                of.hours(),
                Stream.ofNullable(layers.get(new SeriesKey(id, column.column(), of.yearMonth())))
                        .toList());
    }

    @Override
    public List<HourlyColumn> columns() {
        return Catalog.of(new Registers(entries.stream()
                        .filter(entry -> entry.register() == Register.TARIFFS)
                        .toList()))
                .hourlyColumns();
    }

    @Override
    public boolean mayHaveHours(Channel channel, YearMonth of) {
        return layers.keySet().stream()
                .anyMatch(key ->
                        key.column().equals(channel.column()) && key.month().equals(of));
    }

    @Override
    public Map<Measure, Sourced> monthly(String id, YearMonth of) {
        return figures.getOrDefault(new FigureKey(id, of), Map.of());
    }

    private Past past() {
        return new Past(
                List.copyOf(losses),
                summaries,
                Set.copyOf(invoiced.keySet()),
                invoiced.keySet().stream().filter(invoiced::get).collect(toSet()));
    }

    private static List<String> words(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.code() + ": " + finding.reason())
                .toList();
    }

    private Layer layer(String id, Channel channel) {
        return layer(id, channel.column());
    }

    private Layer layer(String id, String column) {
        return layers.computeIfAbsent(
                new SeriesKey(id, column, month.yearMonth()), unused -> new Layer(FILE, month.hours()));
    }

    private String span(String start, String end) {
        return ", start=" + time(start) + ", end=" + time(end) + ", ";
    }

    /** A date stands for its midnight; an offset picks one of the long day's two 1 a.m. hours. */
    private OffsetDateTime time(String text) {
        if (text.length() > "2021-03-04T17:00".length()) {
            return OffsetDateTime.parse(text);
        }
        return LocalDateTime.parse(text.contains("T") ? text : text + "T00:00")
                .atZone(area.clock())
                .toOffsetDateTime();
    }

    private Scenario row(Register register, String pairs) {
        Map<String, String> cells = new HashMap<>();
        Arrays.stream(pairs.split(", "))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> cells.put(pair[0], pair[1]));
        entries.add(new Entry(register, cells, FILE, entries.size() + 2));
        return this;
    }
}
