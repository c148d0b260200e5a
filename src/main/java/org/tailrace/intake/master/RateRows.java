package org.tailrace.intake.master;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Dates;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Days;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.Registers;
import org.tailrace.model.Spelling;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.Tariffs;
import org.tailrace.tariff.formula.RateUnits;

/** Checks users' rates against their definitions, and against the figures that they replace. */
final class RateRows {

    private static final int LONGEST_COUNT = 1_000;
    private static final String SAME = "same";

    private final IdDirectory directory;
    private final Consumer<Finding> notices;
    private final Catalog catalog;
    private final RateBook before;
    private final Map<String, RateDefinition> definitions = new HashMap<>();
    private final Map<RateName, List<Schedule>> readers = new HashMap<>();
    private final Map<String, String> items = new HashMap<>();

    RateRows(Registers known, IdDirectory directory, Consumer<Finding> notices) {
        this.directory = directory;
        this.notices = notices;
        this.catalog = Catalog.of(known);
        this.before = Tariffs.rateBook(known);
        catalog.definitions().forEach((name, definition) -> definitions.put(Words.key(name.name()), definition));
    }

    void rate(ParsedRow row) {
        row.change("basis", basis -> basis.equals("actual") ? basis : "");
        RateDefinition rate = row.resolve("rate", this::definition).orElse(null);
        if (rate == null) {
            return;
        }
        row.change("rate", unused -> rate.name().name());
        if (row.has("basis") && !rate.is(RateDefinition.Trait.ACTUAL)) {
            row.fault("basis", rate.name() + " has no actual figure. Leave it blank.");
        }
        row.change("item", item -> item(item, rate));
        for (String column : List.of("from", "to")) {
            if (!rate.takesDays() && row.text(column).matches("\\d{4}-\\d\\d-(?!01)\\d\\d")) {
                row.fault(
                        column,
                        rate.name() + " has no meaning for part of a month. Give a month, such as "
                                + row.text(column).substring(0, 7) + ".");
            }
        }
        int shift = row.resolve("unit", unit -> Words.isMissing(unit) ? 0 : shift(unit, rate))
                .orElse(0);
        List.of("unit", "was", "meaning").forEach(column -> row.change(column, unused -> ""));
        row.change(
                "value",
                cell -> cell.equalsIgnoreCase(SAME)
                        ? inForce(row, rate)
                        : rate.isNumber() ? number(row, cell, rate, shift) : word(cell, rate));
    }

    /** Confirms the figure that stands on the row's first day. */
    private String inForce(ParsedRow row, RateDefinition rate) {
        String from = row.text("from");
        if (!from.matches("\\d{4}-\\d\\d(-\\d\\d)?")) {
            return SAME;
        }
        LocalDate day = LocalDate.parse((from + "-01").substring(0, "2021-03-01".length()));
        return before.on(new Days(day, day))
                .row(rate.name(), row.text("item"), row.has("basis"), YearMonth.from(day))
                .map(RateRow::value)
                .orElseThrow(() -> new BadCell(rate.name() + " has no value in force in " + from
                        + " that could stay the same. Give its value."));
    }

    /** A price that is typed in its place would go on the bills as the name of their schedule. */
    private String scheduleName(String name, RateDefinition rate) {
        Predicate<String> hasLetter = text -> text.chars().anyMatch(Character::isLetter);
        boolean numbered = before.rows(rate.name(), false).values().stream()
                .flatMap(List::stream)
                .map(RateRow::value)
                .anyMatch(hasLetter.negate());
        if (name.contains("$") || (!numbered && !hasLetter.test(name))) {
            throw new BadCell(rate.name() + " is the name of a schedule, such as P-23, and " + BadCell.quote(name)
                    + " looks like a price. Each price has a rate of its own, which `tailrace rates` lists.");
        }
        return name;
    }

    private RateDefinition definition(String name) {
        RateDefinition definition = definitions.get(Words.key(name));
        if (definition == null) {
            throw new BadCell("There is no rate " + BadCell.quote(name) + "."
                    + Spelling.suggest(
                            name,
                            definitions.values().stream()
                                    .map(each -> each.name().name())
                                    .toList())
                    + " `tailrace rates` lists them all.");
        }
        return definition;
    }

    private String item(String item, RateDefinition rate) {
        if (rate.is(RateDefinition.Trait.ITEMIZED)) {
            if (directory.knownCustomer(item).isEmpty()
                    && directory
                            .lookUp(item)
                            .filter(id -> id.holder() == Holder.CONTRACT)
                            .isPresent()) {
                throw new BadCell(
                        item + " is a contract, but the items of " + rate.name()
                                + " are customers, portions or groups, which are added up. Name one of those, or leave it blank.");
            }
            return itemSpelling(item);
        }
        if (rate.is(RateDefinition.Trait.GENERAL)) {
            throw new BadCell(rate.name() + " is the same for every contract. Leave the item blank.");
        }
        return directory.find(item, List.of(Holder.CONTRACT)).id();
    }

    /** "East" must replace "east", not be added to it. */
    private String itemSpelling(String item) {
        if (items.isEmpty()) {
            for (RateName name : catalog.definitions().keySet()) {
                Stream.of(false, true)
                        .flatMap(actual -> before.rows(name, actual).keySet().stream())
                        .forEach(known -> items.putIfAbsent(known.toLowerCase(Locale.ROOT), known));
            }
        }
        return directory
                .knownCustomer(item)
                .orElseGet(() -> items.computeIfAbsent(item.toLowerCase(Locale.ROOT), unused -> item));
    }

    private static String number(ParsedRow row, String cell, RateDefinition rate, int shift) {
        BigDecimal value = row.number("value", rate.unit().equals("%") ? ParsedRow.withoutPercent(cell) : cell)
                .movePointRight(shift);
        if (!rate.is(RateDefinition.Trait.SIGNED)) {
            ParsedRow.notNegative(value, cell);
        }
        boolean count = List.of("months", "hours", "days").contains(rate.unit());
        if (count
                && (value.stripTrailingZeros().scale() > 0 || value.compareTo(BigDecimal.valueOf(LONGEST_COUNT)) > 0)) {
            throw BadCell.expected("a whole number of " + rate.unit() + ", at most " + LONGEST_COUNT, cell);
        }
        return Decimals.plain(value);
    }

    private String word(String cell, RateDefinition rate) {
        return switch (rate.unit()) {
            case "name" ->
                rate.is(RateDefinition.Trait.ITEMIZED)
                        ? itemSpelling(Words.id(cell))
                        : scheduleName(Words.id(cell), rate);
            case "time" ->
                TimeOfDay.parse(cell)
                        .filter(time -> time.zone() == null && time.minute() < TimeOfDay.DAY)
                        .map(time -> LocalTime.MIN.plusMinutes(time.minute()).toString())
                        .orElseThrow(() -> BadCell.expected("a time such as 14:30", cell));
            case "months of the year" -> monthsOfYear(cell);
            case "yes|no", "no|yes" -> Words.flag(cell) ? "yes" : "no";
            default -> Words.choice(cell, List.of(rate.unit().split("\\|")));
        };
    }

    private static String monthsOfYear(String cell) {
        List<Integer> months = Arrays.stream(cell.split("[ ,;]+"))
                .map(Dates::monthOfYear)
                .distinct()
                .sorted()
                .toList();
        if (months.isEmpty() || months.contains(0)) {
            throw BadCell.expected("months of the year, 1 to 12, separated by spaces", cell);
        }
        return months.stream().map(String::valueOf).collect(joining(" "));
    }

    private static int shift(String unit, RateDefinition rate) {
        return RateUnits.shift(unit, rate.unit())
                .orElseThrow(() -> new BadCell(rate.name() + " is in " + rate.unit() + ", and " + BadCell.quote(unit)
                        + " cannot be converted to that."));
    }

    /** Asks the schedules, and gives a notice if the value is ten times off the one before it. */
    List<Schedule.Objection> objections(Entry entry, RateBook after) {
        RateName name = new RateName(entry.text("rate"));
        RateDefinition rate = after.definition(name);
        if (rate.isNumber()) {
            replaced(entry, rate, after).ifPresent(old -> noticeIfFar(entry, rate, old));
        }
        if (rate.is(RateDefinition.Trait.ITEMIZED)) {
            noticeIfMisspelt(entry, rate);
        }
        return readers.computeIfAbsent(name, unused -> catalog.readersOf(rate.file())).stream()
                .flatMap(schedule -> schedule.objections(entry, after).stream())
                .distinct()
                .toList();
    }

    /** Any name can be a node or a portion, so a customer's misspelt one would load, and its figure go unused. */
    private void noticeIfMisspelt(Entry entry, RateDefinition rate) {
        String item = entry.text("item");
        if (item.isEmpty() || directory.knownCustomer(item).isPresent()) {
            return;
        }
        String nearest = directory.suggestCustomer(item);
        if (!nearest.isEmpty()) {
            notices.accept(new Finding(
                    "",
                    "unknown-item",
                    "The item " + BadCell.quote(item) + " of " + rate.name() + " in " + entry.source()
                            + " is no customer, so it counts as a node, portion or group." + nearest));
        }
    }

    private Optional<RateRow> replaced(Entry entry, RateDefinition rate, RateBook after) {
        String item = entry.text("item");
        boolean actual = entry.text("basis").equals("actual");
        YearMonth from = entry.months().from();
        Optional<RateRow> inForce = before.row(rate.name(), item, actual, from);
        // A portion or a true-up may well swing tenfold from one year to the next.
        if (rate.is(RateDefinition.Trait.ITEMIZED) || rate.is(RateDefinition.Trait.SIGNED)) {
            return inForce;
        }
        return inForce.or(() -> after.row(rate.name(), item, actual, from.minusMonths(1)))
                .or(() -> item.isEmpty() ? Optional.empty() : after.row(rate.name(), "", actual, from));
    }

    private void noticeIfFar(Entry entry, RateDefinition rate, RateRow old) {
        BigDecimal value = new BigDecimal(entry.text("value"));
        BigDecimal was = new BigDecimal(old.value()).abs();
        boolean over = value.abs().compareTo(was.movePointRight(1)) > 0;
        if (was.signum() != 0 && (over || value.abs().compareTo(was.movePointLeft(1)) < 0)) {
            String item = entry.text("item");
            notices.accept(new Finding(
                    rate.is(RateDefinition.Trait.ITEMIZED) ? "" : item,
                    "unusual-rate",
                    rate.name() + (item.isEmpty() ? "" : " of " + item) + " from " + entry.text("from") + " is "
                            + Decimals.withUnit(value, rate.unit().equals("number") ? "" : rate.unit()) + " in "
                            + entry.source() + ", "
                            + (over ? "over ten times" : "under a tenth of") + " the " + old.rate()
                            + " that it replaces. Check its unit."));
        }
    }
}
