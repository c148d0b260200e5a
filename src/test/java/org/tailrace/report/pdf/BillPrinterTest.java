package org.tailrace.report.pdf;

import static java.math.BigDecimal.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Customer;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Provider;

class BillPrinterTest {
    @Test
    void givesTheSameBytes() {
        var charge = new Charge(
                "P",
                "P-13A",
                new ChargeType("a", "Peaking", "2.1"),
                "",
                ONE,
                "kW",
                ONE,
                ONE,
                new Charge.Working("", "", List.of()));
        YearMonth month = YearMonth.of(2021, 3);
        var invoice = new Invoice(
                "SWPA-000001",
                Invoice.Type.REGULAR,
                Provider.SWPA,
                new Customer("A", "Alder", "", "", ""),
                month,
                month.atDay(1),
                month.atDay(21),
                ONE,
                1,
                "",
                "");
        Bill bill = new Bill(invoice, List.of(new InvoiceLine(month, charge, null)), Backing.NONE, List.of());
        assertThat(new BillPrinter(Templates.read(null), true).print(bill))
                .isEqualTo(new BillPrinter(Templates.read(null), true).print(bill));
    }
}
