package org.tailrace.store;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Account;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Biller;
import org.tailrace.model.Charge;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Customer;
import org.tailrace.model.Figure;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Posting;
import org.tailrace.model.Provider;
import org.tailrace.model.Refusal;

/** Reads what has been issued. */
public final class Invoices {
    private static final String HEAD = """
            select invoice, type, provider, customer, name, address, email, account, bill_month, issued, due, total, load, reverses, reason
            """;

    @Internal
    public static final String CHARGE =
            "contract, schedule, section, charge, title, item, quantity, unit, rate, amount";

    private static final String IN_ORDER = " order by provider collate \"C\", serial";

    private final JdbcClient jdbc;

    /** A line of any invoice, reduced to what a true-up is set against. */
    public record Billed(String invoice, YearMonth serviceMonth, Charge charge) {}

    Invoices(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Optional<Invoice> find(String number) {
        return heads("invoice = ?", number).stream().findFirst();
    }

    public Invoice get(String number) {
        return find(number.strip().toUpperCase(Locale.ROOT))
                .orElseThrow(() ->
                        new Refusal("There is no invoice " + number + ". A month's invoices.csv lists its numbers."));
    }

    public List<Invoice> ofMonth(YearMonth month) {
        return heads("bill_month = ?", Columns.date(month));
    }

    /** The bill months, such as 2021-03, of those of the numbers that a document has. */
    @Internal
    public Map<String, String> monthsOf(List<String> numbers) {
        Map<String, String> months = new HashMap<>();
        jdbc.sql("select invoice, to_char(bill_month, 'YYYY-MM') as month from invoice where invoice = any (?)")
                .param(numbers.toArray(String[]::new))
                .query(row -> {
                    months.put(row.getString("invoice"), row.getString("month"));
                });
        return months;
    }

    public List<Invoice> ofRun(int run) {
        return heads("run = ?", run);
    }

    public List<Invoice> ofAccount(Account account) {
        return heads(
                "customer = ? and provider = ?",
                account.customer(),
                account.biller().id());
    }

    /** In the order of their numbers. */
    @Internal
    public Map<Account, List<Invoice>> ofAccounts(Collection<Account> accounts) {
        return jdbc
                .sql(HEAD + "from invoice where " + Columns.OF_ACCOUNTS + IN_ORDER)
                .params(Columns.of(accounts))
                .query(Invoices::head)
                .list()
                .stream()
                .collect(groupingBy(Invoice::account));
    }

    public Optional<Invoice> creditNoteOf(String number) {
        return heads("reverses = ?", number).stream().findFirst();
    }

    /** Those that have issued anything. */
    @Internal
    public List<Biller> providers() {
        return jdbc.sql("select distinct provider from invoice order by provider")
                .query((row, n) -> Biller.of(row.getString("provider")))
                .list();
    }

    /** The serial that a provider's first document has, or will have. */
    @Internal
    public int firstSerial(Biller provider) {
        return jdbc.sql("select first_number(?)")
                .param(provider.id())
                .query(Integer.class)
                .single();
    }

    public List<Account> accounts() {
        return jdbc
                .sql("select distinct provider, customer from invoice")
                .query((row, n) -> Columns.account(row))
                .list()
                .stream()
                .sorted()
                .toList();
    }

    @Internal
    public Optional<YearMonth> latestRegularMonth() {
        return jdbc.sql("select max(bill_month) from invoice where type = 'regular'")
                .query(LocalDate.class)
                .optional()
                .map(YearMonth::from);
    }

    /** In the order of the numbers given. */
    public List<Bill> bills(List<String> numbers) {
        return bills(numbers, "figures");
    }

    /** Without their lines' figures, which are most of their size and which no PDF shows. */
    public List<Bill> billsToPrint(List<String> numbers) {
        return bills(numbers, "null as figures");
    }

    private List<Bill> bills(List<String> numbers, String figuresColumn) {
        Object array = numbers.toArray(String[]::new);
        Map<String, List<InvoiceLine>> lines = new HashMap<>();
        // One look-up for each invoice: with no statistics yet, "= any" gets a plan that is more than twice as slow.
        jdbc.sql("""
                select invoice, service_month, %s, formula, reason, correction, %s
                from (select distinct unnest(cast(? as text[]))) as wanted (number),
                     lateral (select * from invoice_line where invoice = number offset 0) as lines
                order by invoice, line""".formatted(CHARGE, figuresColumn)).param(array).query(row -> {
            String figures = row.getString("figures");
            var working = new Charge.Working(
                    row.getString("formula"),
                    row.getString("reason"),
                    figures == null ? List.of() : List.of(Json.read(figures, Figure[].class)));
            String correction = row.getString("correction");
            lines.computeIfAbsent(row.getString("invoice"), unused -> new ArrayList<>())
                    .add(new InvoiceLine(
                            Columns.month(row, "service_month"),
                            charge(row, working),
                            correction == null ? null : Json.read(correction, InvoiceLine.Correction.class)));
        });
        Map<String, Bill> bills = new HashMap<>();
        jdbc.sql("select * from invoice where invoice = any (?)").param(array).query(row -> {
            Invoice invoice = head(row, 0);
            bills.put(
                    invoice.number(),
                    new Bill(
                            invoice,
                            lines.getOrDefault(invoice.number(), List.of()),
                            Json.read(row.getString("backing"), Backing.class),
                            List.of(Json.read(row.getString("notices"), Finding[].class)),
                            row.getString("replaces")));
        });
        return numbers.stream().map(number -> requireNonNull(bills.get(number))).toList();
    }

    public Bill bill(String number) {
        return bills(List.of(get(number).number())).get(0);
    }

    /** Every line that the accounts have been billed for some service months, oldest first, without its working. Late charges are no part of a month's service. */
    public Map<Account, List<Billed>> billed(Collection<Account> accounts, MonthRange serviceMonths) {
        Map<Account, List<Billed>> found = new HashMap<>();
        jdbc.sql("""
                select provider, customer, invoice, service_month, %s
                from invoice join invoice_line using (invoice)
                where type <> 'late-charge' and bill_month >= :first and service_month between :first and :last and %s
                order by serial, line""".formatted(CHARGE, Columns.OF_ACCOUNTS))
                .params(Columns.of(accounts))
                .params(Map.of("first", Columns.date(serviceMonths.from()), "last", Columns.date(serviceMonths.to())))
                .query(row -> {
                    found.computeIfAbsent(Columns.account(row), unused -> new ArrayList<>())
                            .add(new Billed(
                                    row.getString("invoice"), Columns.month(row, "service_month"), charge(row)));
                });
        return found;
    }

    public List<Posting> postings(String number) {
        return postings(List.of(number)).getOrDefault(number, List.of());
    }

    @Internal
    public Map<String, List<Posting>> postings(List<String> numbers) {
        Map<String, List<Posting>> found = new HashMap<>();
        jdbc.sql("select * from posting where invoice = any (?) order by position")
                .param(numbers.toArray(String[]::new))
                .query(row -> {
                    found.computeIfAbsent(row.getString("invoice"), unused -> new ArrayList<>())
                            .add(new Posting(
                                    row.getString("account"), row.getBigDecimal("amount"), row.getString("memo")));
                });
        return found;
    }

    /** Numbers that lines, PDFs or settled months name, but no invoice has. A missing last number leaves no gap. */
    public List<String> orphans() {
        return jdbc.sql("""
                (select invoice from invoice_line union select invoice from bill union select invoice from settlement where invoice is not null)
                except select invoice from invoice order by 1""").query((row, n) -> row.getString("invoice")).list();
    }

    /** @deprecated {@link #serialsByBiller} has the defined providers too */
    @Deprecated
    public Map<Provider, List<Integer>> serials() {
        Map<Provider, List<Integer>> builtIn = new EnumMap<>(Provider.class);
        serialsByBiller()
                .forEach((biller, serials) ->
                        Provider.named(biller.id()).ifPresent(provider -> builtIn.put(provider, serials)));
        return builtIn;
    }

    /** Each provider's serial numbers, in order. */
    public Map<Biller, List<Integer>> serialsByBiller() {
        Map<Biller, List<Integer>> serials = new TreeMap<>(Biller::compare);
        jdbc.sql("select provider, customer, serial from invoice order by serial")
                .query(row -> {
                    serials.computeIfAbsent(Columns.account(row).biller(), unused -> new ArrayList<>())
                            .add(row.getInt("serial"));
                });
        return serials;
    }

    /** {@code condition} is SQL over the table {@code invoice}. */
    @Internal
    public List<Invoice> heads(String condition, Object... values) {
        return jdbc.sql(HEAD + "from invoice where " + condition + IN_ORDER)
                .params(values)
                .query(Invoices::head)
                .list();
    }

    static Invoice head(ResultSet row, int unused) throws SQLException {
        Account account = Columns.account(row);
        var customer = new Customer(
                account.customer(),
                row.getString("name"),
                row.getString("address"),
                row.getString("email"),
                row.getString("account"));
        return new Invoice(
                row.getString("invoice"),
                Invoice.Type.named(row.getString("type")),
                account.biller(),
                customer,
                Columns.month(row, "bill_month"),
                row.getObject("issued", LocalDate.class),
                row.getObject("due", LocalDate.class),
                row.getBigDecimal("total"),
                row.getInt("load"),
                Columns.textOrEmpty(row, "reverses"),
                row.getString("reason"));
    }

    /** Of the columns {@link #CHARGE}, and so without its working. */
    @Internal
    public static Charge charge(ResultSet row) throws SQLException {
        return charge(row, new Charge.Working("", "", List.of()));
    }

    private static Charge charge(ResultSet row, Charge.Working working) throws SQLException {
        return new Charge(
                row.getString("contract"),
                row.getString("schedule"),
                new ChargeType(row.getString("charge"), row.getString("title"), row.getString("section")),
                row.getString("item"),
                row.getBigDecimal("quantity"),
                row.getString("unit"),
                row.getBigDecimal("rate"),
                row.getBigDecimal("amount"),
                working);
    }
}
