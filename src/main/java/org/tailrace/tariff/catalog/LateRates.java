package org.tailrace.tariff.catalog;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.tailrace.model.Biller;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthRange;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;

/** The rates and charges of paying late, which every provider has beside those of its schedules. */
@Internal
public final class LateRates {
    /** The file of the published interest rates. */
    public static final String FILE = "late";

    public static final String FEDERAL_RULE = "10 CFR 1015.212";
    public static final ChargeType PENALTY = new ChargeType("late-penalty", "Penalty", "");
    public static final ChargeType INTEREST = new ChargeType("late-interest", "Interest", "");

    public static final ChargeType ADMIN_COST = new ChargeType("late-admin-cost", "Administrative cost", "");

    private LateRates() {}

    /** The rates that each provider has, with their defaults. */
    static List<RateRow> defaultsOf(Biller provider) {
        return List.of(
                byDefault(
                        provider,
                        "method",
                        "none|federal|ferc|ferc-table|monthly",
                        "none",
                        "Tailrace default",
                        "How a late invoice is charged"),
                byDefault(provider, "penalty_pct", "%", "6", FEDERAL_RULE, "Yearly penalty under the federal method"),
                byDefault(
                        provider,
                        "admin_cost",
                        "$",
                        "0",
                        FEDERAL_RULE,
                        "Flat administrative cost under the federal method"),
                byDefault(
                        provider,
                        "grace_days",
                        "days",
                        "30",
                        FEDERAL_RULE,
                        "Late days without interest under the federal method"));
    }

    /** It has no default, since only a contract can set it. */
    static RateDefinition monthlyPctOf(Biller provider) {
        return new RateDefinition(
                nameOf(provider, "monthly_pct"),
                "%",
                Set.of(),
                "The contract",
                "Charge for each month begun, under the monthly method",
                FILE);
    }

    private static RateRow byDefault(
            Biller provider, String key, String unit, String value, String source, String meaning) {
        var rate = new RateDefinition(nameOf(provider, key), unit, Set.of(), source, meaning, FILE);
        return new RateRow(rate, "", false, new MonthRange(YearMonth.of(2000, 1), MonthRange.OPEN), value, source);
    }

    public static RateName nameOf(Biller provider, String key) {
        return new RateName(provider.id() + ".late." + key);
    }
}
