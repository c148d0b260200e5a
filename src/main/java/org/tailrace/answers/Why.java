package org.tailrace.answers;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Store;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

/**
 * Why a bill differs from an earlier one of its account, as each was issued. An adjustment is set against what it corrects.
 *
 * @param against what it is set against, in words
 * @param changes the largest first
 */
public record Why(Invoice invoice, String against, List<ChargeChange> changes) {

    private static final BigDecimal NOTHING = new BigDecimal("0.00");

    /** What a line's item ends with if it is for some days of its month. */
    private static final Pattern DAYS =
            Pattern.compile("(^|, )\\d{4}-\\d\\d-\\d\\d(( to | and )\\d{4}-\\d\\d-\\d\\d)*$");

    static Why of(Store store, Bill bill, RateBook rates, @Nullable YearMonth asked) {
        Invoice invoice = bill.invoice();
        // Against a later month, no rate went from that value to this.
        Function<Figure, String> dated = figure ->
                asked != null && asked.isAfter(invoice.billMonth()) ? "" : since(figure, rates, invoice.billMonth());
        if (invoice.type() == Invoice.Type.ADJUSTMENT && asked == null) {
            return new Why(
                    invoice,
                    "as billed",
                    largestFirst(Stream.concat(
                            bill.lines().stream().map(line -> corrected(line, dated)), unchanged(store, bill))));
        }
        if (invoice.type() != Invoice.Type.REGULAR) {
            throw new Refusal(
                    invoice.number()
                            + " is no month's invoice, so it has no earlier month to be set against. Each of its lines says what it corrects.");
        }
        Bill earlier = store.invoices()
                .bill(earlier(
                                store,
                                invoice,
                                asked == null ? invoice.billMonth().minusMonths(1) : asked)
                        .number());
        Map<Charge.Key, List<Charge>> before = ownCharges(earlier);
        Map<Charge.Key, List<Charge>> now = ownCharges(bill);
        Stream<ChargeChange> charges = Stream.concat(now.keySet().stream(), before.keySet().stream())
                .distinct()
                .map(key -> ChargeChange.of(
                        key.item(),
                        before.getOrDefault(key, List.of()),
                        now.getOrDefault(key, List.of()),
                        invoice.billMonth(),
                        dated));
        return new Why(
                invoice,
                earlier.invoice().number() + " of " + earlier.invoice().billMonth(),
                largestFirst(Stream.of(charges, trueUps(earlier, false), trueUps(bill, true))
                        .flatMap(some -> some)));
    }

    /** The latest, which is the one that stands unless all are void. */
    private static Invoice earlier(Store store, Invoice invoice, YearMonth month) {
        List<Invoice> others = store.invoices().ofAccount(invoice.account()).stream()
                .filter(other ->
                        other.type() == Invoice.Type.REGULAR && !other.number().equals(invoice.number()))
                .toList();
        return others.stream()
                .filter(other -> other.billMonth().equals(month))
                .max(comparing(Invoice::number))
                .orElseThrow(() -> new Refusal(invoice.customer().id() + " has no other invoice of "
                        + invoice.biller().id() + " for " + month + " to set this against."
                        + others.stream()
                                .map(Invoice::billMonth)
                                .filter(invoice.billMonth()::isAfter)
                                .max(YearMonth::compareTo)
                                .map(last -> " Choose another month, such as " + last + ".")
                                .orElse("")));
    }

    private static Map<Charge.Key, List<Charge>> ownCharges(Bill bill) {
        return bill.lines().stream()
                .filter(line -> line.correction() == null)
                .map(InvoiceLine::charge)
                .collect(groupingBy(
                        charge -> new Charge.Key(
                                charge.contract(),
                                charge.type().name(),
                                DAYS.matcher(charge.item()).replaceFirst("")),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static Stream<ChargeChange> trueUps(Bill bill, boolean isNow) {
        return bill.lines().stream()
                .filter(line -> line.correction() != null)
                .collect(groupingBy(InvoiceLine::serviceMonth, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(month -> {
                    BigDecimal amount = InvoiceLine.total(month.getValue());
                    String causes = month.getValue().stream()
                            .map(line -> requireNonNull(line.correction()).reason())
                            .distinct()
                            .collect(joining("; "));
                    return new ChargeChange(
                            "true-up",
                            "True-up",
                            month.getKey().toString(),
                            isNow ? NOTHING : amount,
                            isNow ? amount : NOTHING,
                            NOTHING,
                            NOTHING,
                            (isNow ? "This bill corrects " : "The earlier bill corrected ") + month.getKey()
                                    + ". Cause: " + causes.replaceFirst("\\.?$", "."));
                });
    }

    /** What was billed may be the sum of several documents, so the amounts are the correction's own. */
    private static ChargeChange corrected(InvoiceLine line, Function<Figure, String> dated) {
        InvoiceLine.Correction fix = requireNonNull(line.correction());
        ChargeChange parts = ChargeChange.of(
                line.charge().item(),
                Stream.ofNullable(fix.before()).toList(),
                Stream.ofNullable(fix.before() == null && fix.after() == null ? line.charge() : fix.after())
                        .toList(),
                line.serviceMonth(),
                dated);
        return new ChargeChange(
                parts.charge(),
                parts.title(),
                parts.item(),
                fix.billed(),
                fix.billed().add(line.charge().amount()),
                parts.quantityEffect(),
                parts.priceEffect(),
                parts.cause() + " Cause: " + fix.reason().replaceFirst("\\.?$", "."));
    }

    /** The rest of each month that an adjustment corrects, so that its two totals are the month's. */
    private static Stream<ChargeChange> unchanged(Store store, Bill adjustment) {
        Invoice head = adjustment.invoice();
        return adjustment.lines().stream()
                .collect(groupingBy(InvoiceLine::serviceMonth, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(month -> {
                    BigDecimal rest = store
                            .invoices()
                            .billed(List.of(head.account()), MonthRange.of(month.getKey()))
                            .getOrDefault(head.account(), List.of())
                            .stream()
                            .takeWhile(line -> !line.invoice().equals(head.number()))
                            .map(line -> line.charge().amount())
                            .reduce(NOTHING, BigDecimal::add)
                            .subtract(Decimals.sum(
                                    month.getValue(),
                                    line -> requireNonNull(line.correction()).billed()));
                    return new ChargeChange(
                            "unchanged",
                            "Charges that did not change",
                            month.getKey().toString(),
                            rest,
                            rest,
                            NOTHING,
                            NOTHING,
                            "");
                })
                .filter(rest -> rest.now().signum() != 0);
    }

    /** A rate's figure is named for it, with any item in parentheses. */
    private static String since(Figure figure, RateBook rates, YearMonth month) {
        String[] name = figure.name().split(" \\(|\\)$", -1);
        return rates.dayByDay(new RateName(name[0]), name.length > 1 ? name[1] : "", month).keySet().stream()
                .filter(row -> figure.source().contains(row.source()))
                .findFirst()
                .map(row -> " on " + row.days().from() + " (" + row.source() + ")")
                .orElse("");
    }

    private static List<ChargeChange> largestFirst(Stream<ChargeChange> changes) {
        return changes
                .collect(toMap(
                        each -> List.of(each.charge(), each.item()),
                        each -> each,
                        ChargeChange::plus,
                        LinkedHashMap::new))
                .values()
                .stream()
                .sorted(comparing((ChargeChange each) -> each.change().abs()).reversed())
                .toList();
    }

    public BigDecimal before() {
        return Decimals.sum(changes, ChargeChange::before);
    }

    public BigDecimal now() {
        return Decimals.sum(changes, ChargeChange::now);
    }

    public Listing<ChargeChange> listing() {
        return Listing.of("", changes)
                .text("charge", ChargeChange::charge)
                .text("item", ChargeChange::item)
                .money("before", ChargeChange::before)
                .money("now", ChargeChange::now)
                .money("quantity_effect", ChargeChange::quantityEffect)
                .money("price_effect", ChargeChange::priceEffect)
                .money("other_effect", ChargeChange::otherEffect)
                .withTotal()
                .column("cause", Column.Kind.NOTE, ChargeChange::cause);
    }
}
