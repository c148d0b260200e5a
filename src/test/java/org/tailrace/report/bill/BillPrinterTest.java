package org.tailrace.report.bill;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.report.bill.SampleBills.ALDER;
import static org.tailrace.report.bill.SampleBills.invoice;
import static org.tailrace.report.bill.SampleBills.line;
import static org.tailrace.report.bill.SampleBills.trueUp;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Customer;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Provider;
import org.tailrace.report.pdf.Printed;
import org.tailrace.report.pdf.Templates;

class BillPrinterTest {
    private static final BillPrinter PRINTER = new BillPrinter(Templates.read(null), false);
    private static final Bill TWO_CONTRACTS = SampleBills.bill(SampleBills.withPeaking(SampleBills.network(1)));

    private static Printed print(Bill bill) {
        return Printed.read(PRINTER.print(bill));
    }

    private static Printed print(String number, Invoice.Type type, Provider provider, InvoiceLine... lines) {
        return print(SampleBills.of(number, type, provider, ALDER, List.of(lines)));
    }

    private static Printed addressedTo(String name) {
        return print(invoice(new Customer("A", name, "", "", ""), List.of(line("", 1000))));
    }

    @Test
    void pageOneSaysWhoOwesWhatByWhen() {
        assertThat(print(TWO_CONTRACTS).page(1))
                .contains(
                        "Southwestern Power Administration",
                        "Invoice\nSWPA-000042",
                        "Bill to\nAlder Creek Electric Cooperative\n87 Mill Street\n",
                        "Issued August 5, 2021",
                        "Account 40-1187",
                        "Due August 25, 2021",
                        "Quote SWPA-000042",
                        "Amount due\n"
                                + Decimals.dollars(TWO_CONTRACTS.invoice().total()))
                .containsSubsequence(
                        "Contract ALDER-P · Schedule P-13A",
                        "1 Peaking capacity 2.1.1 52,000 kW 4.50 234,000.00",
                        "1,250.00\nMeter test at the Mill Street substation",
                        "Subtotal 395,888.40",
                        "Contract ALDER-N · Schedule NFTS-13A",
                        "Total due " + Decimals.dollars(TWO_CONTRACTS.invoice().total()))
                .doesNotContain("SAMPLE", "DRAFT", "Estimated", "Correction");
    }

    @Test
    void everyLineIsPrintedUnderItsNumberWithItsWorking() {
        Printed printed = print(TWO_CONTRACTS);
        assertThat(TWO_CONTRACTS.lines()).hasSizeGreaterThan(12);
        for (int index = 0; index < TWO_CONTRACTS.lines().size(); index++) {
            Charge charge = TWO_CONTRACTS.lines().get(index).charge();
            String start = (index + 1) + " " + charge.type().title();
            assertThat(printed.page(1).lines())
                    .anyMatch(row -> row.startsWith(start) && row.endsWith(" " + Decimals.money(charge.amount())));
            assertThat(printed.page(2).lines())
                    .anyMatch(row -> row.startsWith(start) && row.endsWith(" = " + Decimals.dollars(charge.amount())));
            assertThat(printed.prose()).contains(new ChargeWords(charge, Prose.BUILT_IN).reason());
        }
    }

    @Test
    void correctionsStandApartByServiceMonth() {
        Printed printed = print(
                "SWPA-000042",
                Invoice.Type.REGULAR,
                Provider.SWPA,
                line("", 1_000_000),
                trueUp("2021-05", 100_000, 120_000, "SWPA-000017"),
                trueUp("2021-06", 100_000, 90_000, ""));
        assertThat(printed.page(1))
                .containsSubsequence(
                        "This month $9,400.00",
                        "Corrections $94.00",
                        "Correction of May 2021",
                        "Corrects SWPA-000017. Cause: load 7 (hourly-late.csv)",
                        "2 Peaking energy 2.2.1 20,000 kWh 0.0094 188.00",
                        "Correction of June 2021",
                        "Not billed before.",
                        "3 Peaking energy 2.2.1 −10,000 kWh 0.0094 −94.00",
                        "Total due $9,494.00");
        assertThat(printed.page(2))
                .contains(
                        "Billed before: 100,000 kWh × $0.0094/kWh = $940.00",
                        "Now: 120,000 kWh × $0.0094/kWh = $1,128.00");
    }

    @Test
    void aCorrectionNeverPassesOffAnotherAmountAsWhatWasBilled() {
        InvoiceLine line = trueUp("2021-05", 100_000, 120_000, "SWPA-000017");
        var billedOtherwise = new InvoiceLine.Correction(
                "SWPA-000017",
                "",
                null,
                new BigDecimal("5.00"),
                3,
                line.correction().before(),
                null);
        var takenOff = new InvoiceLine.Correction("SWPA-000017", "", null, new BigDecimal("5.00"), 3, null, null);
        assertThat(print(
                                "SWPA-000042",
                                Invoice.Type.ADJUSTMENT,
                                Provider.SWPA,
                                new InvoiceLine(line.serviceMonth(), line.charge(), billedOtherwise),
                                new InvoiceLine(line.serviceMonth(), line.charge(), takenOff))
                        .page(2))
                .containsSubsequence(
                        "Billed before: $5.00\nNow: no charge.",
                        line.charge().working().reason())
                .doesNotContain("$940.00");
    }

    @Test
    void aCreditAsksForNoPayment() {
        assertThat(print(
                                "SWPA-000043",
                                Invoice.Type.ADJUSTMENT,
                                Provider.SWPA,
                                trueUp("2021-06", 100_000, 90_000, "SWPA-000029"))
                        .text())
                .contains("Adjustment invoice", "Credit to you\n$94.00", "Total credit −$94.00")
                .doesNotContain("Amount due", "How to pay");
    }

    @Test
    void aCreditNoteNamesWhatItCancelsAndWhy() {
        assertThat(print(
                                "SWPA-000043",
                                Invoice.Type.CREDIT_NOTE,
                                Provider.SWPA,
                                trueUp("2021-07", 100_000, 0, "SWPA-000042"))
                        .text())
                .contains("Credit note", "Cancels SWPA-000042 in full", "Billed to the wrong contract", "Page 1 of 1")
                .doesNotContain("Amount due", "How to pay");
    }

    @Test
    void aStatementAsksForNoPayment() {
        assertThat(print("SPP-000001", Invoice.Type.REGULAR, Provider.UGP_SPP, line("", 1000))
                        .text())
                .contains("Statement\nSPP-000001", "Statement total\n$9.40", "asks for no payment")
                .doesNotContain("Invoice", "Amount due", "Due ", "How to pay");
    }

    @Test
    void aBillWithNoLinesSaysSo() {
        assertThat(print("SWPA-000042", Invoice.Type.REGULAR, Provider.SWPA).text())
                .contains("No charges", "Total $0.00", "No payment is needed");
    }

    @Test
    void draftsAndSamplesAreMarkedOnEveryPage() {
        Printed draft = print("DRAFT-1", Invoice.Type.REGULAR, Provider.SWPA, line("", 1000));
        assertThat(draft.pages()).hasSize(2).allMatch(page -> page.contains("\nDRAFT\n"));
        assertThat(draft.text()).doesNotContain("How to pay");
        assertThat(Printed.read(new BillPrinter(Templates.read(null), true).print(TWO_CONTRACTS))
                        .pages())
                .allMatch(page -> page.contains("SAMPLE"));
    }

    @Test
    void estimatedReadingsAreAnnouncedOnPageOne() {
        Bill plain = invoice(ALDER, List.of(line("", 1000)));
        Printed printed = print(new Bill(
                plain.invoice(),
                plain.lines(),
                Backing.NONE,
                List.of(new Finding("P", "estimated-hours", "3 hours were estimated."))));
        assertThat(printed.page(1)).contains("Estimated readings");
        assertThat(printed.page(2)).contains("3 hours were estimated.");
    }

    @Test
    void aLongInvoiceRepeatsItsHeadingsAndLosesNoLine() {
        List<InvoiceLine> lines = IntStream.rangeClosed(1, 300)
                .mapToObj(number ->
                        line(number % 7 == 0 ? "Substation-".repeat(9) : "P" + number, 2_000_000_000 / number))
                .toList();
        Printed printed = print(invoice(
                new Customer("C".repeat(60), "Consolidated Utilities ".repeat(12), "1 Main Street ".repeat(9), "", ""),
                lines));

        List<BigDecimal> amounts = new ArrayList<>();
        for (int number = 1; number <= printed.pages().size(); number++) {
            String page = printed.page(number);
            assertThat(page)
                    .contains("Page " + number + " of " + printed.pages().size(), "SWPA-000042");
            Matcher row = Pattern.compile(" kWh 0\\.0094 (\\S+)\n").matcher(page);
            while (row.find()) {
                assertThat(page).contains("Line Charge Section Quantity Unit", "Contract ALDER-P");
                amounts.add(new BigDecimal(row.group(1).replace(",", "")));
            }
        }
        assertThat(amounts)
                .isEqualTo(lines.stream().map(line -> line.charge().amount()).toList());
    }

    @Test
    void aCellLongerThanAPageRunsOn() {
        Printed printed = print(invoice(ALDER, List.of(line("word ".repeat(1200), 1000))));
        assertThat(Pattern.compile("word").matcher(printed.text()).results()).hasSize(2 * 1200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Électricité Đồng Nai",
                "Ελληνική Энергосбыт",
                "A) Tj (B \\ {due} $1 <b>",
                "•§·×÷±²–—‘’“”…−√≤≥ `'~"
            })
    void namesReadBackAsTyped(String name) {
        assertThat(addressedTo(name).page(1)).contains("Bill to\n" + name + "\n");
    }

    @Test
    void aCharacterThatTheFontLacksIsSpeltOut() {
        assertThat(addressedTo("東 Power 🔌").page(1)).contains("[U+6771] Power [U+1F50C]");
    }

    @Test
    void theSameBillGivesTheSameBytesOnAnyThreadAndPrinter() {
        List<Bill> bills = List.of(
                TWO_CONTRACTS, invoice(new Customer("A", "Энергосбыт", "Façade", "", ""), List.of(line("é", 1))));
        List<byte[]> first = bills.stream()
                .map(new BillPrinter(Templates.read(null), false)::print)
                .toList();
        IntStream.range(0, 24)
                .parallel()
                .forEach(turn -> assertThat(PRINTER.print(bills.get(turn % 2))).isEqualTo(first.get(turn % 2)));
    }

    /** The stock fonts are cut once in a process, so printing twice would not show a random name. */
    @Test
    void theStockFontsHaveFixedNames() {
        assertThat(new String(PRINTER.print(TWO_CONTRACTS), UTF_8))
                .contains("/BBBBBB+Roboto-Regular", "/BBBBBB+Roboto-Medium");
    }
}
