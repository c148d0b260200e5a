package org.tailrace.intake.table;

import static org.tailrace.intake.table.Column.Type.CHOICE;
import static org.tailrace.intake.table.Column.Type.FIGURE;
import static org.tailrace.intake.table.Column.Type.FLAG;
import static org.tailrace.intake.table.Column.Type.FROM;
import static org.tailrace.intake.table.Column.Type.FROM_TIME;
import static org.tailrace.intake.table.Column.Type.ID;
import static org.tailrace.intake.table.Column.Type.MONTH;
import static org.tailrace.intake.table.Column.Type.NUMBER;
import static org.tailrace.intake.table.Column.Type.PERCENT;
import static org.tailrace.intake.table.Column.Type.QUANTITY;
import static org.tailrace.intake.table.Column.Type.TEXT;
import static org.tailrace.intake.table.Column.Type.TIME;
import static org.tailrace.intake.table.Column.Type.TO;
import static org.tailrace.intake.table.Column.Type.VALUE;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.intake.notation.Unit;
import org.tailrace.model.Channel;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Event;
import org.tailrace.model.Holder;
import org.tailrace.model.Measure;
import org.tailrace.model.Payment;
import org.tailrace.model.Register;
import org.tailrace.model.Term;
import org.tailrace.tariff.catalog.Catalog;

/** The kinds of input file, in the order in which a load reads them: each may refer to those before it. */
public enum TableKind {
    CUSTOMERS,
    CONTRACTS,
    POINTS,
    RESERVATIONS,
    EVENTS,
    RATES,
    OPENING,
    PAYMENTS,
    BANK,
    MONTHLY,
    BALANCES,
    SYSTEM,
    HOURLY;

    /** Each column of {@code monthly}, and what it may be given for. */
    public static Map<Measure, List<Holder>> monthlyHolders(Catalog catalog) {
        Map<Measure, List<Holder>> holders = undeclaredHolders(catalog);
        catalog.inputs().stream()
                .filter(input -> !input.hourly())
                .forEach(input -> holders.merge(new Measure(input.column()), List.of(input.holder()), TableKind::both));
        return holders;
    }

    /** The same without the declared inputs, which belong to one area. */
    public static Map<Measure, List<Holder>> undeclaredHolders(Catalog catalog) {
        Map<Measure, List<Holder>> holders = builtInFigures();
        catalog.monthlyFigures().forEach((figure, more) -> holders.merge(figure, more, TableKind::both));
        return holders;
    }

    private static List<Holder> both(List<Holder> some, List<Holder> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().toList();
    }

    /** Where areas declare one name in different units, it has none that a heading could convert. */
    private static Column figure(Measure measure, Catalog catalog) {
        List<String> units = catalog.inputs().stream()
                .filter(input -> !input.hourly() && input.column().equals(measure.name()))
                .map(DeclaredInput::unit)
                .distinct()
                .toList();
        Column column = Column.of(measure.name(), FIGURE);
        return units.isEmpty() || undeclaredHolders(catalog).containsKey(measure)
                ? column
                : column.in(Unit.declared(units.size() == 1 ? units.get(0) : ""));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Its columns in their clean form, the key first. */
    public List<String> columnNames() {
        return columns().stream().map(Column::name).toList();
    }

    /** A file's kind is the start of its name. */
    public static Optional<TableKind> ofName(String name) {
        return Arrays.stream(values())
                .filter(kind -> name.toLowerCase(Locale.ROOT).startsWith(kind.id()))
                .findFirst();
    }

    public boolean isHourly() {
        return this == HOURLY || this == SYSTEM;
    }

    public Optional<Register> register() {
        return Arrays.stream(Register.values())
                .filter(register -> register.id().equals(id()))
                .findFirst();
    }

    public List<Column> columns() {
        return columns(Catalog.BUILT_IN);
    }

    /** With those that tariff definitions add. */
    public List<Column> columns(Catalog catalog) {
        return join(ownColumns(catalog).stream(), this == POINTS ? pointTerms(catalog) : Stream.empty());
    }

    /** Each with all that any definition lets it hold, unless that is a number. The row's contract settles it. */
    private static Stream<Column> pointTerms(Catalog catalog) {
        return catalog.pointTerms().stream()
                .collect(Collectors.groupingBy(Term::column, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(named -> Column.of(
                        named.getKey(),
                        VALUE,
                        named.getValue().stream().anyMatch(term -> term.kind() == Term.Kind.QUANTITY)
                                ? List.of()
                                : named.getValue().stream()
                                        .flatMap(term -> term.kind() == Term.Kind.FLAG
                                                ? Stream.of("yes", "no")
                                                : term.choices().stream())
                                        .distinct()
                                        .toList()));
    }

    private List<Column> ownColumns(Catalog catalog) {
        return switch (this) {
            case CUSTOMERS ->
                List.of(
                        Column.of("customer", ID).needed(),
                        Column.of("name", TEXT).or("customer_name"),
                        Column.of("address", TEXT),
                        Column.of("email", TEXT).or("email_address"),
                        Column.of("account", ID).or("account_number"));
            case CONTRACTS ->
                join(
                        Stream.of(
                                Column.of("contract", ID).needed(),
                                Column.of("from", FROM).needed(),
                                Column.of("customer", ID).needed(),
                                Column.of("service", TEXT).needed(),
                                Column.of("to", TO)),
                        catalog.services().stream()
                                .flatMap(service -> service.terms().stream())
                                .map(Term::column)
                                .distinct()
                                .map(term -> Column.of(term, VALUE)));
            case POINTS ->
                List.of(
                        Column.of("point", ID).needed(),
                        Column.of("contract", ID).needed(),
                        Column.of("from", FROM_TIME),
                        Column.of("to", TO),
                        Column.of("kind", CHOICE, "load", "generator"),
                        Column.of("meters", TEXT),
                        Column.of("transformation", FLAG),
                        Column.of("radial", FLAG),
                        Column.of("imbalance", FLAG),
                        Column.of("transformer_loss_pct", PERCENT).or("transformer_loss"),
                        Column.of("resource", TEXT),
                        Column.of("nameplate_kw", QUANTITY),
                        Column.of("exported", FLAG),
                        Column.of("outside_market", FLAG),
                        Column.of("share_pct", VALUE).or("share"),
                        Column.of("federal_in_schedule", FLAG),
                        Column.of("check_meters", TEXT).or("check_meter"));
            case RESERVATIONS ->
                List.of(
                        Column.of("reservation", ID).needed(),
                        Column.of("contract", ID),
                        Column.of("class", CHOICE, "firm", "non-firm"),
                        Column.of("increment", TEXT),
                        Column.of("start", TIME),
                        Column.of("end", TIME),
                        Column.of("kw", QUANTITY),
                        Column.of("point", ID),
                        Column.of("receipt", ID),
                        Column.of("rate", QUANTITY),
                        Column.of("cancelled", FLAG).or("canceled"));
            case EVENTS ->
                List.of(
                        Column.of("event", ID).needed(),
                        Column.of(
                                "kind",
                                CHOICE,
                                Arrays.stream(Event.Kind.values())
                                        .map(Event.Kind::id)
                                        .toList()),
                        Column.of("id", ID),
                        Column.of("start", TIME),
                        Column.of("end", TIME),
                        Column.of("kw", QUANTITY),
                        Column.of("amount", NUMBER),
                        Column.of("note", TEXT).or("notes"),
                        Column.of("cancelled", FLAG).or("canceled"));
            case RATES ->
                List.of(
                        Column.of("rate", TEXT).needed(),
                        Column.of("item", ID),
                        Column.of("basis", CHOICE, "projected", "actual"),
                        Column.of("from", FROM).needed(),
                        Column.of("to", TO),
                        Column.of("value", VALUE).needed(),
                        Column.of("unit", TEXT),
                        Column.of("source", TEXT),
                        Column.of("was", TEXT),
                        Column.of("meaning", TEXT));
            case PAYMENTS ->
                List.of(
                        Column.of("payment", ID).needed(),
                        Column.of("customer", ID),
                        Column.of("provider", ID),
                        Column.of("received", Column.Type.DATE).or("date_received", "payment_date"),
                        Column.of("amount", NUMBER),
                        Column.of("invoice", ID).or("invoice_number"),
                        Column.of("reference", TEXT),
                        Column.of("cancelled", FLAG).or("canceled"),
                        Column.of(
                                "kind",
                                CHOICE,
                                Arrays.stream(Payment.Kind.values())
                                        .map(Payment.Kind::id)
                                        .toList()));
            case OPENING ->
                List.of(
                        Column.of("invoice", ID).or("invoice_number").needed(),
                        Column.of("customer", ID),
                        Column.of("provider", ID),
                        Column.of("issued", Column.Type.DATE),
                        Column.of("due", Column.Type.DATE),
                        Column.of("amount", NUMBER),
                        Column.of("cancelled", FLAG).or("canceled"));
            case BANK ->
                List.of(
                        Column.of("payment", ID).or("receipt", "bank_reference"),
                        Column.of("received", Column.Type.DATE).needed(),
                        Column.of("amount", NUMBER),
                        Column.of("debit", NUMBER).or("withdrawal"),
                        Column.of("payer", TEXT),
                        Column.of("reference", TEXT),
                        Column.of("memo", TEXT),
                        Column.of("returned", FLAG),
                        Column.of("bank_account", ID),
                        Column.of("currency", ID),
                        Column.of("balance_after", NUMBER));
            case MONTHLY ->
                join(
                        Stream.of(
                                Column.of("id", ID)
                                        .or("point", "contract", "reservation", "area")
                                        .needed(),
                                Column.of("month", MONTH).needed()),
                        monthlyHolders(catalog).keySet().stream().map(measure -> figure(measure, catalog)));
            case BALANCES ->
                List.of(
                        Column.of("point", ID).or("id").needed(),
                        Column.of("month", MONTH).needed(),
                        Column.of("day_type", CHOICE, "weekday", "weekend").needed(),
                        Column.of("he", TEXT).or("hour_ending", "hour").needed(),
                        Column.of("kwh", FIGURE));
            case SYSTEM -> series("area", true, catalog);
            case HOURLY -> series("id", false, catalog);
        };
    }

    private static Map<Measure, List<Holder>> builtInFigures() {
        Map<Measure, List<Holder>> holders = new LinkedHashMap<>();
        holders.put(Measure.PEAK_KW, List.of(Holder.POINT, Holder.AREA));
        holders.put(Measure.NET_PEAK_KW, List.of(Holder.POINT));
        holders.put(Measure.COINCIDENT_KW, List.of(Holder.CONTRACT));
        holders.put(Measure.LOSSES_DELIVERED_KWH, List.of(Holder.CONTRACT));
        holders.put(Measure.TAGS, List.of(Holder.CONTRACT));
        Arrays.stream(Channel.values())
                .filter(channel -> channel.sparse() && channel.holder() == Holder.CONTRACT)
                .forEach(channel -> holders.put(Measure.totalOf(channel), List.of(Holder.CONTRACT)));
        holders.put(Measure.DELIVERED_KWH, List.of(Holder.RESERVATION));
        return holders;
    }

    private static List<Column> series(String id, boolean ofArea, Catalog catalog) {
        return join(
                Stream.of(
                        Column.of(id, ID).needed(),
                        Column.of("hour_ending", TIME).needed()),
                catalog.hourlyColumns().stream()
                        .filter(channel -> (channel.holder() == Holder.AREA) == ofArea)
                        .map(channel -> Column.of(channel.column(), FIGURE)));
    }

    private static List<Column> join(Stream<Column> key, Stream<Column> others) {
        return Stream.concat(key, others).toList();
    }
}
