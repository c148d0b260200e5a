package org.tailrace.report.bill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.SCHEDULED_KWH;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.tailrace.model.Area;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Channel;
import org.tailrace.model.Charge;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Customer;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;
import org.tailrace.tariff.Scenario;

/** Bills to print, with lines and backing from the real rules. */
public final class SampleBills {
    static final YearMonth JULY = YearMonth.of(2021, 7);
    static final Customer ALDER = new Customer(
            "ALDER",
            "Alder Creek Electric Cooperative",
            "87 Mill Street\nAlder Creek, MO 65001",
            "payables@alder.example",
            "40-1187");

    private SampleBills() {}

    /** A network customer whose every point has every hourly charge. */
    static Scenario network(int points) {
        Random random = new Random(7);
        Scenario july = new Scenario(Provider.SWPA, Area.SWPA, JULY.toString())
                .contract("ALDER-N", "swpa-network", "load_in_area=yes, generation_in_area=yes, losses=metered")
                .rate("swpa.rpa.storage_mwh", "30000")
                .rate("swpa.rpa.purchased_price", "45")
                .rate("swpa.rpa.total_mw", "2600")
                .rate("swpa.rpa.load_mw", "120", "item=A");
        for (int number = 1; number <= points; number++) {
            String point = "ALDER-" + number;
            IntFunction<Number> kwh = hour ->
                    36_000 + Math.round(12_000 * Math.sin((hour - 10) * Math.PI / 12) + 3_000 * Math.sin(hour / 40.0));
            july.point(point, "ALDER-N", "transformation=yes, radial=yes, imbalance=yes")
                    .hours(point, KWH, hour -> kwh.apply(hour).intValue() + 0.5)
                    .hours(point, KVARH, hour -> random.nextInt(16_000))
                    .hours(
                            point,
                            SCHEDULED_KWH,
                            hour -> Math.round(kwh.apply(hour).intValue() / 1000.0 + 1.2 * random.nextGaussian())
                                    * 1000);
            for (int back = 1; back <= 11; back++) {
                july.in(JULY.minusMonths(back).toString())
                        .monthly(point, Measure.PEAK_KW, 30_000 + random.nextInt(26_000));
            }
            july.in(JULY.toString());
        }
        return july;
    }

    static Scenario withPeaking(Scenario july) {
        return july.contract("ALDER-P", "swpa-peaking", "contract_demand_kw=52000, load_in_area=no")
                .monthly("ALDER-P", Measure.totalOf(Channel.PEAKING_KWH), 10_400_000)
                .event(
                        "pass-through",
                        "ALDER-P",
                        "2021-07-02",
                        "2021-07-03",
                        "amount=1250.00, note=Meter test at the Mill Street substation");
    }

    static Bill bill(Scenario july) {
        Rated rated = july.bill();
        assertThat(rated.holds()).isEmpty();
        List<InvoiceLine> lines = rated.charges().stream()
                .map(charge -> new InvoiceLine(JULY, charge, null))
                .toList();
        return new Bill(
                head("SWPA-000042", Invoice.Type.REGULAR, Provider.SWPA, ALDER, lines),
                lines,
                rated.backing(),
                rated.notices());
    }

    public static Bill of(
            String number, Invoice.Type type, Provider provider, Customer customer, List<InvoiceLine> lines) {
        return new Bill(head(number, type, provider, customer, lines), lines, Backing.NONE, List.of());
    }

    static Bill invoice(Customer customer, List<InvoiceLine> lines) {
        return of("SWPA-000042", Invoice.Type.REGULAR, Provider.SWPA, customer, lines);
    }

    public static InvoiceLine line(String item, int kwh) {
        return new InvoiceLine(JULY, energy(item, kwh), null);
    }

    static InvoiceLine trueUp(String month, int kwhBefore, int kwhNow, String invoice) {
        Charge before = energy("", kwhBefore);
        var correction = new InvoiceLine.Correction(
                invoice, "load 7 (hourly-late.csv)", 7, before.amount(), 3, before, energy("", kwhNow));
        return new InvoiceLine(YearMonth.parse(month), energy("", kwhNow - kwhBefore), correction);
    }

    private static Charge energy(String item, int kwh) {
        BigDecimal quantity = BigDecimal.valueOf(kwh);
        BigDecimal rate = new BigDecimal("0.0094");
        BigDecimal amount = quantity.multiply(rate).setScale(2, RoundingMode.HALF_UP);
        String formula = Decimals.grouped(quantity) + " kWh × $0.0094/kWh = " + Decimals.dollars(amount);
        return new Charge(
                "ALDER-P",
                "P-13A",
                new ChargeType("peaking-energy", "Peaking energy", "2.2.1"),
                item,
                quantity,
                "kWh",
                rate,
                amount,
                new Charge.Working(formula, "The energy that was scheduled.", List.of()));
    }

    private static Invoice head(
            String number, Invoice.Type type, Provider provider, Customer customer, List<InvoiceLine> lines) {
        BigDecimal total = InvoiceLine.total(lines);
        LocalDate issued = LocalDate.of(2021, 8, 5);
        boolean reversal = type == Invoice.Type.CREDIT_NOTE;
        return new Invoice(
                number,
                type,
                provider,
                customer,
                JULY,
                issued,
                provider.collects() && total.signum() > 0 ? issued.plusDays(20) : null,
                total,
                7,
                reversal ? "SWPA-000042" : "",
                reversal ? "Billed to the wrong contract" : "");
    }
}
