package org.tailrace.report.bill;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.tariff.Particulars;

/** A charge as a bill words it. The ledger's own figures and text stay as they are. */
final class ChargeWords {
    private static final Set<String> AGREED = Set.of("pass-through", "adjustment");
    private static final Map<String, String> INCREMENTS =
            Map.of("month", "monthly", "week", "weekly", "day", "daily", "hour", "hourly");

    /** An increment with any discount, or an id, and then the days of a line for part of the month. */
    private static final Pattern ITEM = Pattern.compile(
            "(?:(?<increment>month|week|day|hour)(?<peak> o(?:n|ff)-peak)?(?: at (?<discount>[\\d.]+))?|(?<id>.*?))(?<days>(?:^|, )\\d{4}-\\d\\d-\\d\\d(?: .*)?)?");

    private static final Pattern LESS_A_CREDIT = Pattern.compile("− (-\\$[\\d,.]+)");

    /** Other than kWh, a quantity with no more decimals than this is as it was metered, and is left alone. */
    private static final int METERED_DECIMALS = 3;

    private final Charge charge;
    private final Prose prose;
    private final @Nullable BigDecimal quantity;

    ChargeWords(Charge charge, Prose prose) {
        this.prose = prose;
        this.charge = charge;
        this.quantity = charge.quantity() == null ? null : shortest(charge.quantity(), charge);
    }

    String name() {
        Matcher item = ITEM.matcher(charge.item());
        if (isAgreed() || !item.matches()) {
            return PrintFormats.dotted(charge.type().title(), charge.item());
        }
        String subject = item.group("increment") != null
                ? INCREMENTS.get(item.group("increment")) + Objects.toString(item.group("peak"), "")
                : item.group("id");
        String discount = item.group("discount") == null ? "" : " at $" + item.group("discount");
        String days = item.group("days") == null ? "" : prose.times().in(item.group("days"));
        return PrintFormats.dotted(charge.type().title(), subject + discount + days);
    }

    /** Empty for the net energy of an imbalance that no one rate prices, which would only mislead. */
    String quantity() {
        return quantity == null || isNetOfTwoPrices() ? "" : PrintFormats.number(quantity);
    }

    String unit() {
        return isNetOfTwoPrices() ? "" : charge.unit();
    }

    String formula() {
        String formula = charge.working().formula();
        if (quantity != null && charge.rate() != null) {
            String product = Decimals.withUnit(requireNonNull(charge.quantity()), charge.unit()) + " × "
                    + Decimals.dollars(charge.rate());
            // In any other formula, rounding one figure could change the result.
            if (formula.startsWith(product) && formula.indexOf('×') == formula.lastIndexOf('×')) {
                formula = Decimals.grouped(quantity) + formula.substring(formula.indexOf(' '));
            }
        }
        return PrintFormats.signs(LESS_A_CREDIT.matcher(formula).replaceAll("− ($1)"));
    }

    /** The note of an agreed amount is the analyst's, and is printed as it was typed. */
    String reason() {
        return isAgreed()
                ? charge.working().reason()
                : prose(Particulars.afterReason(charge).get(0));
    }

    /** What stands under the line, a sentence to a row. */
    String particulars() {
        List<String> parts = Particulars.afterReason(charge);
        // The imbalance lines of older invoices have short and over only in their reason.
        return isAgreed() || (parts.size() == 1 && isNetOfTwoPrices())
                ? reason()
                : prose(String.join("\n", parts.subList(1, parts.size())));
    }

    private String prose(String text) {
        return prose.of(
                text,
                figure ->
                        quantity != null && figure.compareTo(requireNonNull(charge.quantity())) == 0 ? quantity : null);
    }

    private boolean isAgreed() {
        return AGREED.contains(charge.type().name());
    }

    private boolean isNetOfTwoPrices() {
        return charge.quantity() != null
                && charge.rate() == null
                && charge.type().name().contains("imbalance");
    }

    /** The fewest decimals that, times the rate, still give the amount. Only a tie at the half cent needs rounding up. */
    private static BigDecimal shortest(BigDecimal exact, Charge charge) {
        BigDecimal rate = charge.rate();
        int decimals = exact.stripTrailingZeros().scale();
        if (decimals <= (charge.unit().equals("kWh") ? 0 : METERED_DECIMALS)) {
            return exact;
        }
        if (rate == null) {
            return exact.setScale(METERED_DECIMALS, RoundingMode.HALF_UP);
        }
        for (RoundingMode mode : List.of(RoundingMode.HALF_UP, RoundingMode.UP, RoundingMode.DOWN)) {
            for (int scale = 0; scale <= decimals; scale++) {
                BigDecimal rounded = exact.setScale(scale, mode);
                if (Ratio.of(rounded.multiply(rate)).toCents().compareTo(charge.amount()) == 0) {
                    return rounded;
                }
            }
        }
        return exact;
    }
}
