package org.tailrace.intake.master;

import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Area;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Event;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.Increment;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;

/** Checks the rows that have a start and an end: reservations and events. */
record DatedRows(Registers known, IdDirectory directory, Consumer<Finding> notices) {
    private static final List<String> INCREMENTS =
            Arrays.stream(Increment.values()).map(Increment::id).toList();
    private static final Map<String, String> ADJECTIVES =
            Map.of("monthly", "month", "weekly", "week", "daily", "day", "hourly", "hour");
    private static final Set<Event.Kind> WITH_AMOUNT = Set.of(Event.Kind.PASS_THROUGH, Event.Kind.ADJUSTMENT);
    private static final Set<Event.Kind> WITH_KW = Set.of(Event.Kind.SERVICE_REDUCTION, Event.Kind.WIDER_BAND);

    void reservation(ParsedRow row) {
        BillingArea area = refer(row, "contract", Holder.CONTRACT);
        row.change("reservation", id -> directory.declare(id, Holder.RESERVATION, area));
        refer(row, "point", Holder.POINT);
        refer(row, "receipt", Holder.POINT);
        row.change("increment", cell -> Words.choice(ADJECTIVES.getOrDefault(Words.key(cell), cell), INCREMENTS));
        if (!cancelsKnownRow(row, Register.RESERVATIONS, "reservation")) {
            List.of("contract", "class", "increment", "start", "end", "kw")
                    .forEach(column -> row.require(column, "A reservation needs it."));
        }
        Optional<Span> span = span(row, area);
        if (row.text("cancelled").equals("yes")) {
            return;
        }
        if (row.text("class").equals("firm") && row.text("increment").equals("hour")) {
            row.fault("class", "There is no firm hourly service. Make it non-firm, or reserve a whole day.");
        }
        if (span.isPresent() && row.has("increment")) {
            requireWholeIncrements(
                    row, span.get(), Increment.valueOf(row.text("increment").toUpperCase(Locale.ROOT)));
        }
    }

    private static void requireWholeIncrements(ParsedRow row, Span span, Increment increment) {
        if (span.start().getMinute() != 0) {
            row.fault("start", "A reservation starts on the hour, but this is " + row.text("start") + ".");
            return;
        }
        long count = Math.max(1, ChronoUnit.valueOf(increment.name() + "S").between(span.start(), span.end()));
        if (increment.after(span.start(), count).isBefore(span.end())) {
            count++;
        }
        ZonedDateTime whole = increment.after(span.start(), count);
        if (!whole.isEqual(span.end())) {
            row.fault(
                    "end",
                    "From " + row.text("start") + " to " + row.text("end") + " is not a whole number of "
                            + increment.id() + "s. The end is not included: " + Decimals.count(count, increment.id())
                            + " would end at " + whole.toOffsetDateTime() + ".");
        }
    }

    /** A reservation on any other service would never be billed. */
    List<Schedule.Objection> objections(Entry entry, Registers all) {
        String contract = entry.text("contract");
        Optional<String> service =
                all.rowsOf(contract).stream().map(Contract::service).findFirst();
        if (entry.flag("cancelled") || service.isEmpty()) {
            return List.of();
        }
        if (Catalog.of(all)
                .scheduleOf(all.rowsOf(contract).iterator().next())
                .filter(schedule -> schedule.takesReservations(service.get()))
                .isEmpty()) {
            return List.of(new Schedule.Objection(
                    "contract", "Expected a point-to-point contract, but " + contract + " is " + service.get() + "."));
        }
        for (String point : List.of(entry.text("point"), entry.text("receipt"))) {
            if (!point.isEmpty()
                    && all.contractIds(all.rowsOf(contract).iterator().next().customer()).stream()
                            .flatMap(id -> all.pointRows(id).stream())
                            .noneMatch(each -> all.tenures().areSame(each.id(), point))) {
                notices.accept(new Finding(
                        contract,
                        "foreign-point",
                        "Reservation " + entry.text("reservation") + " (" + entry.source() + ") names " + point
                                + ", which is not a point of " + contract
                                + " or of the customer's other contracts, so it covers none of its use."));
            }
        }
        return List.of();
    }

    void event(ParsedRow row) {
        row.change("event", directory::declareEvent);
        boolean bare = cancelsKnownRow(row, Register.EVENTS, "event");
        if (!bare) {
            List.of("kind", "id", "start").forEach(column -> row.require(column, "An event needs it."));
        }
        Event.Kind kind = Arrays.stream(Event.Kind.values())
                .filter(each -> each.id().equals(row.text("kind")))
                .findFirst()
                .orElse(null);
        if (kind == null) {
            return;
        }
        BillingArea area = refer(row, "id", kind.holder());
        if (WITH_AMOUNT.contains(kind) && row.text("end").equals(row.text("start"))) {
            row.change("end", unused -> "");
        }
        span(row, area);
        if (bare) {
            return;
        }
        String needs = "An event of kind " + kind.id() + " needs it.";
        if (WITH_AMOUNT.contains(kind)) {
            row.require("amount", needs);
        } else {
            row.require("end", needs);
            refuse(row, "amount", kind);
        }
        if (WITH_KW.contains(kind)) {
            row.require("kw", needs);
        } else if (kind != Event.Kind.OVERRUN_CONFIRMED) {
            refuse(row, "kw", kind);
        }
    }

    private static void refuse(ParsedRow row, String column, Event.Kind kind) {
        if (row.has(column) && !row.text(column).equals("0")) {
            row.fault(
                    column,
                    "An event of kind " + kind.id() + " has no " + column + ", so it would be lost. Leave it blank.");
        }
    }

    /** To cancel what an earlier load holds, its id is enough. */
    private boolean cancelsKnownRow(ParsedRow row, Register register, String key) {
        return row.text("cancelled").equals("yes")
                && known.entry(register, List.of(row.text(key))).isPresent();
    }

    /** Checks a reference, and returns its area if that is known. */
    private @Nullable BillingArea refer(ParsedRow row, String column, Holder holder) {
        Optional<IdDirectory.Subject> subject = row.resolve(column, id -> directory.find(id, List.of(holder)));
        subject.ifPresent(found -> row.change(column, unused -> found.id()));
        return subject.map(IdDirectory.Subject::area).orElse(null);
    }

    private record Span(ZonedDateTime start, ZonedDateTime end) {}

    /** Without an area the load is refused already, and any clock serves to check the form of the times. */
    private static Optional<Span> span(ParsedRow row, @Nullable BillingArea area) {
        BillingArea clock = area == null ? Area.SWPA : area;
        Optional<ZonedDateTime> start = row.time("start", clock);
        Optional<ZonedDateTime> end = row.time("end", clock);
        if (start.isEmpty() || end.isEmpty() || area == null) {
            return Optional.empty();
        }
        if (!end.get().isAfter(start.get())) {
            row.fault(
                    "end",
                    "Expected a time after the start, " + row.text("start") + ", but found " + row.text("end") + ".");
            return Optional.empty();
        }
        return Optional.of(new Span(start.get(), end.get()));
    }
}
