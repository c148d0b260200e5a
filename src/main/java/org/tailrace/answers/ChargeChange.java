package org.tailrace.answers;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;

/**
 * One charge of a bill against an earlier one, with the change taken apart.
 *
 * @param cause in words
 */
public record ChargeChange(
        String charge,
        String title,
        String item,
        BigDecimal before,
        BigDecimal now,
        BigDecimal quantityEffect,
        BigDecimal priceEffect,
        String cause) {

    private static final BigDecimal NOTHING = new BigDecimal("0.00");

    private static final Pattern HOUR = Pattern.compile("(\\d{4}-\\d\\d)-\\d\\dT\\d\\d:\\d\\d");
    private static final int MOST_FIGURES = 4;

    /** The lines of a charge as one. A charge has several where a term changed within the month. */
    private record Priced(BigDecimal quantity, BigDecimal price, String unit) {

        static Optional<Priced> of(List<Charge> lines) {
            if (lines.isEmpty()
                    || lines.stream()
                            .anyMatch(line -> line.quantity() == null
                                    || line.rate() == null
                                    || line.rate().signum() == 0)) {
                return Optional.empty();
            }
            Charge first = lines.get(0);
            if (lines.size() == 1) {
                BigDecimal quantity = requireNonNull(first.quantity());
                BigDecimal rate = requireNonNull(first.rate());
                return Optional.of(new Priced(
                        quantity,
                        quantity.multiply(rate).signum() == -first.amount().signum() ? rate.negate() : rate,
                        first.unit()));
            }
            // A line for some days of a monthly charge shows the whole demand, so each counts for what it charged.
            BigDecimal quantity = Decimals.sum(
                    lines, line -> line.amount().divide(requireNonNull(line.rate()), 8, RoundingMode.HALF_UP));
            return quantity.signum() == 0
                    ? Optional.empty()
                    : Optional.of(new Priced(
                            quantity,
                            Decimals.sum(lines, Charge::amount).divide(quantity, 12, RoundingMode.HALF_UP),
                            first.unit()));
        }
    }

    /** {@code dated} gives the words that say since when a figure has held, if it is a rate. */
    static ChargeChange of(
            String item, List<Charge> before, List<Charge> now, YearMonth month, Function<Figure, String> dated) {
        Charge any = (now.isEmpty() ? before : now).get(0);
        BigDecimal was = Decimals.sum(before, Charge::amount).setScale(2);
        BigDecimal is = Decimals.sum(now, Charge::amount).setScale(2);
        Priced old = Priced.of(before).orElse(null);
        Priced fresh = Priced.of(now).orElse(null);
        BigDecimal quantity = NOTHING;
        BigDecimal price = NOTHING;
        if (before.isEmpty() || now.isEmpty()) {
            quantity = old == null && fresh == null ? NOTHING : is.subtract(was);
        } else if (old != null && fresh != null && old.unit.equals(fresh.unit)) {
            quantity = cents(fresh.quantity.subtract(old.quantity).multiply(old.price));
            price = cents(fresh.price.subtract(old.price).multiply(fresh.quantity));
        }
        return new ChargeChange(
                any.type().name(),
                any.type().title(),
                item,
                was,
                is,
                quantity,
                price,
                was.compareTo(is) == 0 && price.signum() == 0
                        ? ratchet(now, month)
                        : causeOf(before, now, month, dated));
    }

    private static BigDecimal cents(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.HALF_UP);
    }

    private static String causeOf(
            List<Charge> before, List<Charge> now, YearMonth month, Function<Figure, String> dated) {
        if (now.isEmpty()) {
            return "There is no such charge now. It was " + formulas(before) + ".";
        }
        List<Figure> earlier = before.stream()
                .flatMap(line -> line.working().figures().stream())
                .toList();
        // A month in which a rate changed has both of its values.
        Stream<String> moved = now.stream()
                .flatMap(line -> line.working().figures().stream())
                .flatMap(figure -> earlier.stream()
                        .filter(old -> old.name().equals(figure.name()))
                        .findFirst()
                        .filter(old -> !old.value().equals(figure.value())
                                && !dated.apply(figure).isEmpty())
                        .map(old -> figure.name() + " went from " + old.value() + " to " + figure.value()
                                + dated.apply(figure) + ".")
                        .stream())
                .distinct()
                .limit(MOST_FIGURES);
        Stream<String> reasons = now.stream()
                .map(line -> line.working().reason())
                .filter(reason -> before.stream()
                        .noneMatch(line -> line.working().reason().equals(reason)))
                .distinct();
        String headline = before.isEmpty()
                ? "It is new: " + formulas(now) + "."
                : "It was " + formulas(before) + ", and is now " + formulas(now) + ".";
        return Stream.of(Stream.of(headline), moved, reasons)
                        .flatMap(some -> some)
                        .collect(joining(" "))
                        .strip()
                + (ratchet(now, month).isEmpty() ? "" : " A ratchet holds the demand at that earlier peak.");
    }

    /** The reason of a demand that was set in an earlier month; else empty. */
    private static String ratchet(List<Charge> lines, YearMonth month) {
        return lines.stream()
                .map(line -> line.working().reason())
                .filter(reason -> HOUR.matcher(reason)
                        .results()
                        .anyMatch(hour -> hour.group(1).compareTo(month.toString()) < 0))
                .findFirst()
                .map(reason -> "A ratchet holds it. " + reason)
                .orElse("");
    }

    private static String formulas(List<Charge> lines) {
        return lines.stream().map(line -> line.working().formula()).collect(joining(" and "));
    }

    ChargeChange plus(ChargeChange other) {
        return new ChargeChange(
                charge,
                title,
                item,
                before.add(other.before),
                now.add(other.now),
                quantityEffect.add(other.quantityEffect),
                priceEffect.add(other.priceEffect),
                (cause + " " + other.cause).strip());
    }

    public BigDecimal change() {
        return now.subtract(before);
    }

    /** The rest: rounding, a share of a month, and all of a charge that is no quantity at a price. */
    public BigDecimal otherEffect() {
        return change().subtract(quantityEffect).subtract(priceEffect);
    }
}
