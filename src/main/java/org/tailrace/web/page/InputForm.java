package org.tailrace.web.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.table.Column;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.BillingArea;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Entry;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.model.Term;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.catalog.Catalog;

/** A form for one row of an input file. What is typed into it becomes such a file, so that it meets the same checks. */
record InputForm(TableKind kind, Map<String, String> typed, Registers registers) {
    /** The kinds that have a form, and what a row of each is called. */
    static final List<Link> KINDS = List.of(
            form("Customer", TableKind.CUSTOMERS),
            form("Contract", TableKind.CONTRACTS),
            form("Point", TableKind.POINTS),
            form("Reservation", TableKind.RESERVATIONS),
            form("Event", TableKind.EVENTS),
            form("Rate", TableKind.RATES),
            form("Payment", TableKind.PAYMENTS),
            form("Opening item", TableKind.OPENING),
            form("Monthly figure", TableKind.MONTHLY),
            form("Balance", TableKind.BALANCES),
            form("Single reading", TableKind.HOURLY));

    /** The hidden field that holds the key of the stored row from which the form started. */
    private static final String OPENED = "opened";

    private static final ResourceBundle HINTS = ResourceBundle.getBundle("templates.console.hints", Locale.ROOT);
    private static final int MOST_SUGGESTIONS = 500;
    private static final List<String> YES_OR_NO = List.of("yes", "no");
    private static final List<String> CONTRACT_HEAD = List.of("contract", "from", "customer", "service", "to");

    /**
     * One box.
     *
     * @param choices all that it may hold; empty if it takes any text
     * @param suggestions what it is likely to hold
     */
    record Field(String name, String hint, boolean required, List<String> choices, List<String> suggestions) {
        static Field text(String name, String hint) {
            return new Field(name, hint, false, List.of(), List.of());
        }

        static Field choice(String name, String hint, String... choices) {
            return new Field(name, hint, false, List.of(choices), List.of());
        }
    }

    private static Link form(String title, TableKind kind) {
        return Link.toForm(title, kind.id(), Map.of());
    }

    static Link linkTo(Entry entry) {
        Map<String, String> key = new HashMap<>(entry.cells());
        key.keySet().retainAll(entry.register().keyColumns());
        return Link.toForm("Change", entry.register().id(), key);
    }

    /** A row replaces the whole of the one with its key, so a form that names such a row starts from it. */
    InputForm startingFromStored() {
        Map<String, String> cells = new HashMap<>(stored().map(Entry::cells).orElse(Map.of()));
        cells.putAll(typed);
        cells.put(OPENED, stored().map(entry -> entry.key().toString()).orElse(""));
        return new InputForm(kind, cells, registers);
    }

    private Optional<Entry> stored() {
        // A payment may have come from the bank's file, and been assigned since.
        return kind == TableKind.PAYMENTS
                ? registers.cashbook().row(value("payment"))
                : kind.register()
                        .flatMap(register -> registers.entry(
                                register,
                                register.keyColumns().stream().map(this::value).toList()));
    }

    public boolean changesStored() {
        return stored().isPresent();
    }

    /** Whether the key was edited, so that the row from which it started is not replaced. */
    boolean leavesStoredRow() {
        return !value(OPENED).isEmpty()
                && stored().filter(entry -> entry.key().toString().equals(value(OPENED)))
                        .isEmpty();
    }

    public String title() {
        return KINDS.stream()
                .filter(link -> link.href().endsWith("/" + kind.id()))
                .findFirst()
                .orElseThrow()
                .text();
    }

    public String value(String column) {
        return typed.getOrDefault(column, "").strip();
    }

    /** A contract's terms depend on its service, which is therefore asked for first. */
    public List<String> servicesToChoose() {
        return kind == TableKind.CONTRACTS && service().isEmpty()
                ? Catalog.of(registers).services().stream().map(Service::name).toList()
                : List.of();
    }

    private Optional<Service> service() {
        return Catalog.of(registers).services().stream()
                .filter(service -> service.name().equals(value("service")))
                .findFirst();
    }

    public List<Field> fields() {
        if (kind == TableKind.HOURLY) {
            return List.of(
                    new Field("id", "A point, meter, contract or area", true, List.of(), suggestions("id")),
                    new Field("hour_ending", "2021-03-04 17:00, on its area's clock", true, List.of(), List.of()),
                    new Field(
                            "channel",
                            ("What is measured; kwh is metered energy. "
                                            + declared(DeclaredInput::hourly, DeclaredInput::column))
                                    .strip(),
                            true,
                            Catalog.of(registers).hourlyColumns().stream()
                                    .map(HourlyColumn::column)
                                    .toList(),
                            List.of()),
                    new Field("value", "For the whole hour, or CLEAR to remove it", true, List.of(), List.of()));
        }
        return Stream.concat(
                        kind.columns(Catalog.of(registers)).stream()
                                .filter(column -> kind != TableKind.CONTRACTS || CONTRACT_HEAD.contains(column.name()))
                                .filter(column -> !List.of("was", "meaning").contains(column.name()))
                                .map(this::field),
                        service().filter(unused -> kind == TableKind.CONTRACTS).stream()
                                .flatMap(service -> service.terms().stream())
                                .map(this::field))
                .toList();
    }

    private Field field(Column column) {
        List<String> choices = column.type() == Column.Type.FLAG
                ? YES_OR_NO
                : column.name().equals("service")
                        ? List.of(value("service"))
                        : column.name().equals("increment")
                                ? List.of("month", "week", "day", "hour")
                                : column.choices();
        String form = switch (column.type()) {
            case FROM, FROM_TIME -> "2021-03, or 2021-03-21";
            case TO -> "The last month or day; blank if open";
            case MONTH -> "2021-03";
            case FIGURE ->
                declared(input -> !input.hourly() && input.column().equals(column.name()), DeclaredInput::title);
            case DATE -> "2021-04-23";
            case TIME -> "2021-03-04 17:00, on its area's clock";
            default -> "";
        };
        String hint = form.isEmpty() ? hint(column.name()) : form;
        return new Field(column.name(), hint, column.required(), choices, suggestions(column.name()));
    }

    /** A value is typed in its declared unit, which its name may not show. */
    private String declared(Predicate<DeclaredInput> which, Function<DeclaredInput, String> name) {
        return Catalog.of(registers).inputs().stream()
                .filter(which)
                .map(input -> name.apply(input) + (input.unit().isEmpty() ? "" : ", in " + input.unit()))
                .distinct()
                .collect(Collectors.joining("; "));
    }

    private Field field(Term term) {
        String hint = hint(term.column());
        return switch (term.kind()) {
            case FLAG -> new Field(term.column(), hint, term.required(), YES_OR_NO, List.of());
            case CHOICE -> new Field(term.column(), hint, term.required(), term.choices(), List.of());
            case LIST -> Field.text(term.column(), "Any of: " + String.join(" ", term.choices()));
            case MONTH_OF_YEAR -> Field.text(term.column(), "1 to 12");
            case QUANTITY -> new Field(term.column(), hint, term.required(), List.of(), List.of());
        };
    }

    private String hint(String column) {
        return Stream.of(kind.id() + "." + column, column)
                .filter(HINTS::containsKey)
                .map(HINTS::getString)
                .findFirst()
                .orElse("As your tariff's definition declares it");
    }

    private List<String> suggestions(String column) {
        Stream<String> known = switch (column) {
            case "customer" -> registers.entries(Register.CUSTOMERS).stream().map(row -> row.text("customer"));
            case "contract", "item" -> new IdDirectory(registers).ids(List.of(Holder.CONTRACT)).stream();
            case "point", "receipt" -> new IdDirectory(registers).ids(List.of(Holder.POINT)).stream();
            case "id" ->
                Stream.concat(
                        new IdDirectory(registers).ids(List.of(Holder.values())).stream(),
                        registers.areas().stream().map(BillingArea::id));
            case "rate" ->
                kind == TableKind.RATES
                        ? Catalog.of(registers).definitions().keySet().stream().map(RateName::toString)
                        : Stream.empty();
            default -> Stream.empty();
        };
        return known.sorted().limit(MOST_SUGGESTIONS).toList();
    }

    Path writeTo(Path folder) throws IOException {
        Map<String, String> row = new LinkedHashMap<>();
        fields().forEach(field -> row.put(field.name(), value(field.name())));
        return write(kind, row, folder);
    }

    /** Its first line differs each time, or a value that is entered again would be skipped as a file loaded before. */
    static Path write(TableKind kind, Map<String, String> row, Path folder) throws IOException {
        return Files.writeString(
                folder.resolve(kind.id() + " form"),
                "# " + new SecureRandom().nextLong(Long.MAX_VALUE) + "\n" + String.join(",", row.keySet()) + "\n"
                        + CSVFormat.DEFAULT
                                .builder()
                                .setQuoteMode(QuoteMode.ALL)
                                .get()
                                .format(row.values().toArray()) + "\n");
    }

    /** The row's file has no place that its writer could look up. */
    static String withoutPlace(TableKind kind, String message) {
        return message.replaceAll("(?m)^ *" + kind.id() + " form(?: row \\d+)?(?:, column|:) ", "");
    }
}
