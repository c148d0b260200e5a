package org.tailrace.tariff.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.model.Biller;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;
import org.tailrace.model.Internal;
import org.tailrace.model.Measure;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.model.StoredTariff;
import org.tailrace.model.Term;
import org.tailrace.tariff.AgreedAmounts;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.Worksheet;
import org.tailrace.tariff.definition.BadDefinition;
import org.tailrace.tariff.definition.DefinedSchedule;
import org.tailrace.tariff.definition.Definition;
import org.tailrace.tariff.definition.Supplemented;

/** The schedules that can be billed as of one load: the built-in ones, and those of its tariff definitions. */
@Internal
public final class Catalog {

    /** The job's step that rates every defined schedule. Steps are fixed before a run loads its files. */
    public static final String DEFINED_STEP = "own-tariffs";

    private static final TariffFiles FILES = new TariffFiles(
            Stream.concat(Tariffs.SCHEDULES.stream().flatMap(Catalog::filesOf), Stream.of(LateRates.FILE))
                    .distinct()
                    .toList());
    public static final Catalog BUILT_IN = new Catalog(List.of());

    private static final int MOST_KEPT = 32;
    private static final Map<List<StoredTariff>, Catalog> KNOWN = new ConcurrentHashMap<>();

    private final List<Definition> defined;
    private final List<Schedule> schedules = new ArrayList<>();
    private final Map<String, Schedule> ofService = new HashMap<>();
    private final Map<RateName, RateDefinition> rates = new LinkedHashMap<>(FILES.definitions());
    private final List<RateRow> rows = new ArrayList<>(FILES.rows());
    private final Map<String, HourlyColumn> hourly = new LinkedHashMap<>();

    private Catalog(List<Definition> defined) {
        this.defined = defined;
        Stream.<HourlyColumn>concat(
                        Stream.of(Channel.values()), inputs().stream().filter(DeclaredInput::hourly))
                .forEach(column -> hourly.putIfAbsent(column.column(), column));
        Tariffs.SCHEDULES.forEach(builtIn -> schedules.add(supplemented(builtIn)));
        for (Definition each : defined) {
            rates.putAll(each.rates());
            rows.addAll(each.rows());
            if (!each.addsToBuiltIn()) {
                schedules.add(new DefinedSchedule(
                        each,
                        defined.stream()
                                .filter(other -> other.stored()
                                        .provider()
                                        .equals(each.stored().provider()))
                                .toList()));
            }
        }
        schedules.forEach(
                schedule -> schedule.services().forEach(service -> ofService.putIfAbsent(service.name(), schedule)));
        for (Biller provider : providers().stream().filter(Biller::collects).toList()) {
            List<RateRow> late = LateRates.defaultsOf(provider);
            rows.addAll(late);
            Stream.concat(late.stream().map(RateRow::definition), Stream.of(LateRates.monthlyPctOf(provider)))
                    .forEach(rate -> rates.put(rate.name(), rate));
        }
    }

    private Schedule supplemented(Schedule builtIn) {
        Schedule schedule = builtIn;
        for (Definition each : defined) {
            if (each.services().stream()
                    .anyMatch(added -> builtIn.services().stream()
                            .anyMatch(own -> own.name().equals(added.name())))) {
                schedule = new Supplemented(schedule, each);
            }
        }
        return schedule;
    }

    /** Each set of definitions is read once. */
    public static Catalog of(Registers registers) {
        if (registers.tariffs().isEmpty()) {
            return BUILT_IN;
        }
        if (KNOWN.size() > MOST_KEPT) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(
                registers.tariffs(),
                stored -> new Catalog(stored.stream()
                        .map(each -> read(each.text(), each.entry().file()))
                        .toList()));
    }

    /** Reads one definition, or throws a {@link BadDefinition} with each fault's line. */
    public static Definition read(String yaml, InputFile file) {
        return Definition.read(yaml, file, Tariffs.SCHEDULES);
    }

    public List<Definition> defined() {
        return defined;
    }

    /** A definition that has a pool, with the schedule under which its members are billed. */
    public record Pooled(Definition definition, Schedule schedule) {}

    public List<Pooled> pools() {
        return defined.stream()
                .filter(Definition::hasPool)
                .flatMap(each -> each.services().stream()
                        .map(service -> new Pooled(each, requireNonNull(ofService.get(service.name()))))
                        .limit(1))
                .toList();
    }

    /** In the order of their lines on a bill. */
    public List<Schedule> schedules() {
        return Collections.unmodifiableList(schedules);
    }

    /** Those that one step of the job rates. */
    public List<Schedule> ofStep(String step) {
        return schedules.stream()
                .filter(schedule -> step.equals(schedule instanceof DefinedSchedule ? DEFINED_STEP : schedule.id()))
                .toList();
    }

    /** The names of the rating steps, in order. */
    public static List<String> steps() {
        return Stream.concat(Tariffs.SCHEDULES.stream().map(Schedule::id), Stream.of(DEFINED_STEP))
                .toList();
    }

    public List<Schedule> of(Biller provider) {
        return schedules.stream()
                .filter(schedule -> schedule.biller().equals(provider))
                .toList();
    }

    public List<Biller> providers() {
        return schedules.stream()
                .map(Schedule::biller)
                .distinct()
                .sorted(Biller::compare)
                .toList();
    }

    /** Empty for a built-in provider, whose template names it. */
    public String nameOf(Biller provider) {
        return defined.stream()
                .map(Definition::stored)
                .filter(each -> each.provider().equals(provider))
                .map(StoredTariff::providerName)
                .findFirst()
                .orElse("");
    }

    public List<Service> services() {
        return schedules.stream()
                .flatMap(schedule -> schedule.services().stream())
                .toList();
    }

    public Optional<Schedule> scheduleOf(Contract contract) {
        return Optional.ofNullable(ofService.get(contract.service()));
    }

    /** Whether a provider bills a contract. */
    public boolean bills(Biller provider, Contract contract) {
        return scheduleOf(contract)
                .filter(schedule -> schedule.biller().equals(provider))
                .isPresent();
    }

    /** Every rate name, in the order of the files. */
    public Map<RateName, RateDefinition> definitions() {
        return Collections.unmodifiableMap(rates);
    }

    /** Those of the area that a schedule serves, itself included. */
    @Internal
    public List<Schedule> schedulesBeside(Schedule own) {
        return schedules().stream()
                .filter(other -> other.billingArea().equals(own.billingArea()))
                .toList();
    }

    RateBook rateBook(Registers registers) {
        return new RateBook(rates, rows, registers);
    }

    /** The schedules whose bills the rates of a built-in file or of a definition can change. */
    public List<Schedule> readersOf(String file) {
        return schedules.stream()
                .filter(schedule -> filesOf(schedule).anyMatch(file::equals))
                .toList();
    }

    /** Every name that the {@code charge} column can hold. */
    public SortedSet<String> chargeNames() {
        return Stream.of(
                        schedules.stream().flatMap(schedule -> schedule.charges().stream()),
                        AgreedAmounts.CHARGES.stream(),
                        Stream.of(LateRates.PENALTY, LateRates.ADMIN_COST, LateRates.INTEREST))
                .flatMap(types -> types)
                .map(ChargeType::name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The columns that definitions add to {@code monthly}, each with what it may be given for. */
    public Map<Measure, List<Holder>> monthlyFigures() {
        return defined.stream()
                .flatMap(each -> each.monthlyFigures().entrySet().stream())
                .distinct()
                .collect(groupingBy(
                        Map.Entry::getKey,
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /** The monthly and hourly columns that definitions declare. A name that several declare comes for each. */
    public List<DeclaredInput> inputs() {
        return defined.stream().flatMap(each -> each.inputs().stream()).toList();
    }

    /** Those of them that may be given for the ids of one area. */
    public List<DeclaredInput> inputs(BillingArea area) {
        return defined.stream()
                .filter(each -> each.stored().area().equals(area))
                .flatMap(each -> each.inputs().stream())
                .toList();
    }

    /** Every column of {@code hourly} and {@code system}. Definitions that share a name agree on what it is. */
    public List<HourlyColumn> hourlyColumns() {
        return List.copyOf(hourly.values());
    }

    public Optional<HourlyColumn> hourlyColumn(String name) {
        return Optional.ofNullable(hourly.get(name));
    }

    /** The columns that definitions add to {@code points}. A name that several declare comes for each. */
    public List<Term> pointTerms() {
        return defined.stream().flatMap(each -> each.pointTerms().stream()).toList();
    }

    /** Those of them that the points of one service have. */
    public List<Term> pointTerms(String service) {
        return defined.stream()
                .filter(each ->
                        each.services().stream().anyMatch(own -> own.name().equals(service)))
                .flatMap(each -> each.pointTerms().stream())
                .toList();
    }

    /** Those of a provider's schedules in force. One that two schedules share comes once. */
    public List<Worksheet> worksheets(Biller provider, RateBook book, YearMonth month) {
        return of(provider).stream()
                .filter(schedule -> book.find(schedule.term(), month).isPresent())
                .flatMap(schedule -> schedule.worksheets(book, month).stream())
                .distinct()
                .toList();
    }

    private static Stream<String> filesOf(Schedule schedule) {
        return Stream.of(List.of(schedule.id()), schedule.sharedFiles(), List.of(Tariffs.DATA_CHECKS))
                .flatMap(List::stream);
    }
}
