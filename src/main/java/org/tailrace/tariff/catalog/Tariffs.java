package org.tailrace.tariff.catalog;

import static java.util.Comparator.comparing;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Charge;
import org.tailrace.model.Contract;
import org.tailrace.model.Hours;
import org.tailrace.model.Internal;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.Past;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.Worksheet;
import org.tailrace.tariff.swpa.ExcessEnergy;
import org.tailrace.tariff.swpa.HydroPeaking;
import org.tailrace.tariff.swpa.NonFederalTransmission;
import org.tailrace.tariff.ugp.SppStatement;
import org.tailrace.tariff.ugp.UpperGreatPlains;
import org.tailrace.tariff.ugp.WestAncillary;
import org.tailrace.tariff.wacm.GeneratorImbalance;
import org.tailrace.tariff.wacm.Regulation;

/**
 * The built-in schedules. A new one is registered here, and nowhere else. A method that is given registers knows their
 * tariff definitions too.
 */
public final class Tariffs {
    /** In the order of their steps, and of their lines on a bill. */
    public static final List<Schedule> SCHEDULES = List.of(
            new HydroPeaking(),
            new NonFederalTransmission(),
            new ExcessEnergy(),
            new UpperGreatPlains(),
            new SppStatement(),
            new WestAncillary(),
            new Regulation(),
            new GeneratorImbalance());

    /** The file of the checks on readings, which belong to no schedule. */
    public static final String DATA_CHECKS = "data-checks";

    private Tariffs() {}

    public static List<Schedule> of(Provider provider) {
        return Catalog.BUILT_IN.of(provider);
    }

    /** The schedules under which a customer has ever had a contract. */
    public static List<Schedule> of(String customer, Registers registers) {
        Catalog catalog = Catalog.of(registers);
        return registers.contractIds(customer).stream()
                .flatMap(id -> registers.rowsOf(id).stream())
                .flatMap(contract -> catalog.scheduleOf(contract).stream())
                .collect(Collectors.toMap(Schedule::id, first -> first, (first, same) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .toList();
    }

    public static List<Service> services() {
        return Catalog.BUILT_IN.services();
    }

    public static Optional<Schedule> scheduleOf(Contract contract) {
        return Catalog.BUILT_IN.scheduleOf(contract);
    }

    /** Every rate name, in the order of the files. */
    public static Map<RateName, RateDefinition> definitions() {
        return Catalog.BUILT_IN.definitions();
    }

    public static RateBook rateBook(Registers registers) {
        return Catalog.of(registers).rateBook(registers);
    }

    /** The schedules whose bills a rate can change. */
    public static List<Schedule> readersOf(RateDefinition rate) {
        return Catalog.BUILT_IN.readersOf(rate.file());
    }

    /** Every name that the {@code charge} column can hold. */
    public static SortedSet<String> chargeNames() {
        return Catalog.BUILT_IN.chargeNames();
    }

    /** A whole invoice's worth: every schedule of the account's provider. */
    public static Rated rate(Account account, YearMonth month, Inputs inputs, Past past) {
        return Catalog.of(inputs.registers()).of(account.biller()).stream()
                .map(schedule -> Billing.compute(schedule, account.customer(), month, inputs, past)
                        .rated())
                .reduce(Rated.NOTHING, Rated::and);
    }

    /** Those that may owe anything for a month. */
    @Internal
    public static List<Account> accounts(YearMonth month, Registers registers, RateBook rates) {
        return registers.contractHolders().stream()
                .flatMap(customer -> of(customer, registers).stream()
                        .filter(schedule -> Billing.applies(schedule, customer, month, registers, rates))
                        .map(schedule -> new Account(schedule.biller(), customer)))
                .distinct()
                .toList();
    }

    /** The hours behind one charge, if it has any. */
    public static Optional<Hours> hours(Account account, YearMonth month, Inputs inputs, Past past, Charge.Key key) {
        return Optional.ofNullable(hours(account, month, inputs, past).get(key)).map(Supplier::get);
    }

    /** The same for every charge, from one pass of the rules. */
    @Internal
    public static Map<Charge.Key, Supplier<Hours>> hours(Account account, YearMonth month, Inputs inputs, Past past) {
        Map<Charge.Key, Supplier<Hours>> hours = new HashMap<>();
        Catalog.of(inputs.registers())
                .of(account.biller())
                .forEach(schedule -> Billing.hoursBehind(schedule, account.customer(), month, inputs, past)
                        .forEach(hours::putIfAbsent));
        return hours;
    }

    /** False only if each of the provider's schedules that has the charge says so. */
    @Internal
    public static boolean mayHaveHours(Biller provider, Registers registers, String charge) {
        Set<Boolean> answers = Catalog.of(registers).of(provider).stream()
                .flatMap(schedule -> schedule.charges().stream()
                        .filter(type -> type.name().equals(charge))
                        .map(schedule::mayHaveHours))
                .collect(Collectors.toSet());
        return !answers.equals(Set.of(false));
    }

    /** The worksheets of the schedules in force. One that two schedules share comes once. */
    public static List<Worksheet> worksheets(RateBook rates, YearMonth month) {
        return Arrays.stream(Provider.values())
                .flatMap(provider -> worksheets(provider, rates, month).stream())
                .toList();
    }

    public static List<Worksheet> worksheets(Provider provider, RateBook rates, YearMonth month) {
        return Catalog.BUILT_IN.worksheets(provider, rates, month);
    }

    /** What is due within 30 days or overdue, and the terms that end within 90, earliest first. */
    public static List<Deadline> deadlines(Outlook outlook) {
        return Catalog.of(outlook.registers()).schedules().stream()
                .flatMap(schedule ->
                        Stream.concat(schedule.deadlines(outlook).stream(), outlook.endOfTerm(schedule).stream()))
                .distinct()
                .sorted(comparing(Deadline::date))
                .toList();
    }
}
