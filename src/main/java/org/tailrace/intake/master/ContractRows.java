package org.tailrace.intake.master;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.Column;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Area;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Holder;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.model.Term;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;

/** Checks contracts and their points. */
final class ContractRows {
    private static final List<String> VARIABLE = List.of("wind", "solar", "variable");
    private static final Pattern METER_SIGN = Pattern.compile("\\s*\\+\\s*|(?:^|\\s+)-\\s*");

    private final IdDirectory directory;
    private final Map<String, Service> services = new LinkedHashMap<>();
    private final List<String> terms;

    ContractRows(IdDirectory directory, Catalog catalog) {
        this.directory = directory;
        catalog.services().forEach(service -> services.put(service.name(), service));
        this.terms = TableKind.CONTRACTS.columns(catalog).stream()
                .filter(column -> column.type() == Column.Type.VALUE)
                .map(Column::name)
                .toList();
    }

    void contract(ParsedRow row) {
        row.change("customer", directory::customer);
        row.change("service", cell -> Words.choice(cell, services.keySet()));
        Service service = services.get(row.text("service"));
        row.change(
                "contract",
                id -> directory.declare(id, Holder.CONTRACT, service == null ? null : service.billingArea()));
        if (service == null) {
            return;
        }
        for (String column : terms) {
            Optional<Term> term = service.terms().stream()
                    .filter(each -> each.column().equals(column))
                    .findFirst();
            if (term.isEmpty()) {
                row.change(column, cell -> refuseUnlessHarmless(cell, service));
            } else {
                row.read(Column.of(column, typeOf(term.get()), term.get().choices()));
                if (term.get().required()) {
                    row.require(column, "A " + service.name() + " contract needs it.");
                }
            }
        }
    }

    private static String refuseUnlessHarmless(String cell, Service service) {
        if (Words.isNo(cell) || cell.matches("0[.,]0*")) {
            return "";
        }
        throw new BadCell("A " + service.name() + " contract has no such term; leave it blank. "
                + (service.terms().isEmpty()
                        ? "It has no terms."
                        : "Its terms are "
                                + service.terms().stream().map(Term::column).collect(joining(", ")) + "."));
    }

    static Column.Type typeOf(Term term) {
        return switch (term.kind()) {
            case QUANTITY -> Column.Type.QUANTITY;
            case FLAG -> Column.Type.FLAG;
            case MONTH_OF_YEAR -> Column.Type.MONTH_OF_YEAR;
            case CHOICE -> Column.Type.CHOICE;
            case LIST -> Column.Type.LIST;
        };
    }

    /** A contract's rows must agree on who buys what, and its schedule must accept its terms. */
    static List<Schedule.Objection> objections(Entry entry, Registers known, Registers all) {
        List<Schedule.Objection> objections = new ArrayList<>();
        Collection<Contract> rows = all.rowsOf(entry.text("contract"));
        Contract first = rows.iterator().next();
        Contract contract = Contract.of(entry, first.firstMonth(), all.areaOf(entry.text("service")));
        for (String column : List.of("customer", "service")) {
            rows.stream()
                    .map(Contract::entry)
                    .filter(other -> !other.text(column).equals(entry.text(column)))
                    // Of two new rows, the later is the one at fault.
                    .filter(other -> other.file().load() != entry.file().load()
                            || other.days().from().isBefore(entry.days().from()))
                    .findFirst()
                    .ifPresent(
                            other -> objections.add(
                                    new Schedule.Objection(
                                            column,
                                            contract.id() + " has the " + column + " " + other.text(column) + " in "
                                                    + other.file().name() + " row " + other.row()
                                                    + ", and an amendment cannot change that. End it with `to`, and start a contract with a new id.")));
        }
        known.rowsOf(contract.id()).stream()
                .filter(before -> !before.billingArea()
                        .clock()
                        .equals(contract.billingArea().clock()))
                .findFirst()
                .ifPresent(before -> objections.add(new Schedule.Objection(
                        "service",
                        contract.id() + " was loaded as " + before.service() + ", on another clock. Withdraw load "
                                + before.entry().file().load() + " first, or give the contract a new id.")));
        Catalog.of(all).scheduleOf(contract).ifPresent(schedule -> objections.addAll(schedule.objections(contract)));
        return objections;
    }

    void point(ParsedRow row) {
        Optional<IdDirectory.Subject> contract =
                row.resolve("contract", id -> directory.find(id, List.of(Holder.CONTRACT)));
        contract.ifPresent(found -> row.change("contract", unused -> found.id()));
        BillingArea area = contract.map(IdDirectory.Subject::area).orElse(null);
        row.change("point", id -> directory.declare(id, Holder.POINT, area));
        row.change("meters", sum -> Words.isMissing(sum) ? "" : meters(sum, area));
        row.change("check_meters", sum -> Words.isMissing(sum) ? "" : checkMeters(meters(sum, area), row));
        row.change("resource", ContractRows::resource);
        // Without an area the load is refused already, and any clock serves to check the form of the time.
        row.fromTime(area == null ? Area.SWPA : area);
        row.change("share_pct", cell -> {
            BigDecimal share = row.number("share_pct", ParsedRow.withoutPercent(cell));
            if (share.signum() < 0 || share.compareTo(Point.WHOLE) > 0) {
                throw BadCell.expected("a percentage from 0 to 100", cell);
            }
            return Decimals.plain(share);
        });
    }

    /** Any resource may be named, but a slip in one that changes the bill must not pass for another. */
    private static String resource(String cell) {
        String name = cell.toLowerCase(Locale.ROOT);
        if (Words.isMissing(cell)) {
            return "";
        }
        if (VARIABLE.contains(name)) {
            return name;
        }
        for (String variable : VARIABLE) {
            if (name.contains(variable)
                    || isOneSlipFrom(name, variable)
                    || (variable.equals("solar") && name.matches("pv|photovoltaic"))) {
                throw new BadCell("Did you mean " + variable + ", rather than " + BadCell.quote(cell)
                        + "? Only wind, solar and variable are billed as variable resources.");
            }
        }
        return name;
    }

    /** Whether they are the same once a letter is dropped from either or both. */
    private static boolean isOneSlipFrom(String a, String b) {
        return !Collections.disjoint(shortenings(a), shortenings(b));
    }

    private static Set<String> shortenings(String word) {
        return IntStream.rangeClosed(0, word.length())
                .mapToObj(at -> word.substring(0, at) + word.substring(Math.min(at + 1, word.length())))
                .collect(toSet());
    }

    private static String checkMeters(String sum, ParsedRow row) {
        if (ids(row.text("meters")).containsAll(ids(sum))) {
            throw new BadCell(
                    "It names only meters that are in `meters`, and a meter cannot stand in for itself. Name the check meter, or leave it blank.");
        }
        return sum;
    }

    private static List<String> ids(String sum) {
        return Point.meters(sum).stream().map(Point.Meter::id).toList();
    }

    /** A minus needs a space before it, since ids have hyphens. */
    private String meters(String cell, @Nullable BillingArea area) {
        String sum = cell.replace('\u2212', '-').replace('\u2013', '-');
        MeterTerm.refuseNegativeFactor(sum);
        String signed = sum.startsWith("-") || sum.startsWith("+") ? sum : "+" + sum;
        String[] ids = METER_SIGN.split(signed, -1);
        List<String> signs = METER_SIGN
                .matcher(signed)
                .results()
                .map(sign -> sign.group().strip())
                .toList();
        Set<String> seen = new HashSet<>();
        StringJoiner clean = new StringJoiner(" ");
        for (int term = 0; term < signs.size(); term++) {
            MeterTerm written = MeterTerm.read(ids[term + 1], directory);
            String id = written.id();
            if (id.isEmpty() || id.matches(".*[,;*=()].*|-.*|.*-|.*- .*")) {
                throw BadCell.expected("meters joined by signs between spaces, as in M-1 + M-2 - M-3", cell);
            }
            String meter = directory.declare(Words.id(id), Holder.METER, area);
            if (!seen.add(meter)) {
                throw new BadCell("It names " + meter + " twice. Name each meter once.");
            }
            clean.add((term == 0 && signs.get(0).equals("+") ? "" : signs.get(term) + " ") + written.clean(meter));
        }
        return clean.toString();
    }
}
